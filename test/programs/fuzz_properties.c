/* For libFuzzer: one property of test/properties/, with each choice dictated by the input. That
 * includes the field, the kernels, the degree and the shapes. Coefficients come from a seed. */
#include "test/properties/properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void abort_on_exit(void)
{
    if (test_has_failed())
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static bool started;
    if (!started) {
        setvbuf(stdout, NULL, _IONBF, 0);
        atexit(abort_on_exit); /* a failed REQUIRE exits */
        started = true;
    }
    choose_by(data, size);
    random_state = 0;
    seed = below(65536);
    const property *P = &properties[below(property_count)];
    const field_spec *spec = &field_specs[below(field_spec_count)];
    const unsigned kernels = (unsigned)below(DRINFELD_KERNELS_IFMA + 1);
    const size_t degree = P->least + below(reach_of(P, spec) + 1);
    begin_test(P->name);
    snprintf(detail, sizeof detail, "GF(%s), kernels %u, degree %u", spec->name, kernels,
             (unsigned)degree);
    here.spec = NULL;
    open_setting(spec, kernels);
    if (below(2)) /* so that the context has just done other work */
        check_gcds(degree);
    P->check(degree);
    close_setting();
    abort_on_exit();
    return 0;
}
