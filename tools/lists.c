/* The commands on lists of elements: recurrence, evaluate and interpolate. */
#include "tool.h"

bool read_points(session *s)
{
    if (!s->o.at)
        return true;
    const origin from = named_origin("--at", s->o.at);
    operand *points = &s->points;
    drinfeld_status status =
        drinfeld_list_parse(&points->poly, &points->count, s->field, from.text, from.size);
    if (status == DRINFELD_OK)
        warn(s, &from, drinfeld_warnings(s->context));
    /* A repeated point is the option's fault, so it is sought once, before any input. */
    if (status == DRINFELD_OK && s->o.command == INTERPOLATE) {
        drinfeld_poly *trial;
        status =
            drinfeld_interpolate(&trial, points->poly, points->count, points->poly, points->count);
        drinfeld_poly_free(trial);
    }
    return check(s, status, &from);
}

drinfeld_status answer_recurrence(session *s, operand terms)
{
    drinfeld_poly *m;
    int unique;
    drinfeld_status status = drinfeld_recurrence(&m, &unique, terms.poly, terms.count);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = print_recurrence(&s->how, m, unique);
    if (status == DRINFELD_OK && !unique)
        s->doubts = WARNING_SHORT_SEQUENCE;
    drinfeld_poly_free(m);
    return status;
}

drinfeld_status answer_values(session *s, const drinfeld_poly *f)
{
    drinfeld_poly *values;
    drinfeld_status status = drinfeld_evaluate_many(&values, f, s->points.poly, s->points.count);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = print_values(&s->how, values, s->points.count);
    drinfeld_poly_free(values);
    return status;
}
