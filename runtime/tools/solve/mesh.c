/* The panels on which Picard's iteration keeps an iterate. None has a breakpoint inside. */
#include "common/grow.h"
#include "tools/solve/solve.h"

#include <stdlib.h>

void qbfc_mesh_init(qbfc_mesh *mesh, long precision, size_t panel_bytes)
{
    mesh->panels = NULL;
    mesh->count = mesh->capacity = mesh->bytes = 0;
    mesh->precision = precision;
    mesh->panel_bytes = panel_bytes;
}

void qbfc_mesh_clear(qbfc_mesh *mesh)
{
    for (size_t i = 0; i < mesh->count; i++)
        mpfr_clears(mesh->panels[i].start, mesh->panels[i].width, (mpfr_ptr)NULL);
    free(mesh->panels);
}

static int mesh_append(qbfc_mesh *mesh, mpfr_srcptr start, mpfr_srcptr width)
{
    qbfc_assert(mpfr_sgn(width) > 0);
    long above = mpfr_zero_p(start) ? 0 : mpfr_get_exp(start) - mpfr_get_exp(width);
    long precision = mesh->precision + (above > 0 ? above : 0);
    mesh->bytes += mesh->panel_bytes + 2 * (sizeof(qbfc_panel) + mpfr_custom_get_size(precision));
    if (mesh->bytes > (size_t)QBFC_PICARD_MAX_BYTES)
        return QBFC_TOO_LARGE;
    int status = QBFC_OK;
    void *panels = qbfc_grow(&status, mesh->panels, mesh->count, &mesh->capacity,
                             sizeof(qbfc_panel), SIZE_MAX);
    if (panels == NULL)
        return status;
    mesh->panels = (qbfc_panel *)panels;
    qbfc_panel *panel = &mesh->panels[mesh->count++];
    mpfr_init2(panel->start, precision);
    mpfr_init2(panel->width, mesh->precision);
    mpfr_set(panel->start, start, MPFR_RNDN);
    mpfr_set(panel->width, width, MPFR_RNDN);
    panel->rough = false;
    return QBFC_OK;
}

int qbfc_mesh_cover(qbfc_mesh *mesh, const qbfc_ivp *p)
{
    qbfc_assert(mesh->count == 0);
    mpfr_t start, stop, width;
    mpfr_inits2(mesh->precision, start, stop, width, (mpfr_ptr)NULL);
    qbfc_copy_exactly(start, p->t);
    int status = QBFC_OK;
    for (; status == QBFC_OK && mpfr_less_p(start, p->end); mpfr_swap(start, stop)) {
        status = qbfc_ivp_next_stop(p, stop, start);
        mpfr_sub(width, stop, start, MPFR_RNDN);
        if (status == QBFC_OK)
            status = mesh_append(mesh, start, width);
    }
    mpfr_clears(start, stop, width, (mpfr_ptr)NULL);
    return status;
}

int qbfc_mesh_refine(qbfc_mesh *mesh)
{
    qbfc_mesh finer;
    qbfc_mesh_init(&finer, mesh->precision, mesh->panel_bytes);
    mpfr_t middle, width;
    mpfr_inits2(mesh->precision, middle, width, (mpfr_ptr)NULL);
    int status = QBFC_OK;
    for (size_t i = 0; i < mesh->count && status == QBFC_OK; i++) {
        const qbfc_panel *panel = &mesh->panels[i];
        mpfr_div_2si(width, panel->width, panel->rough, MPFR_RNDN);
        status = mesh_append(&finer, panel->start, width);
        if (status == QBFC_OK && panel->rough) {
            mpfr_set_prec(middle, mpfr_get_prec(panel->start) + 2);
            mpfr_add(middle, panel->start, width, MPFR_RNDN);
            status = mesh_append(&finer, middle, width);
        }
    }
    mpfr_clears(middle, width, (mpfr_ptr)NULL);
    qbfc_mesh_clear(mesh);
    *mesh = finer;
    return status;
}

void qbfc_panel_time(mpfr_ptr out, const qbfc_panel *panel, mpfr_srcptr node)
{
    qbfc_assert(mpfr_sgn(node) >= 0 && mpfr_cmp_ui(node, 1) <= 0);
    mpfr_set_prec(out, mpfr_get_prec(panel->start));
    mpfr_mul(out, panel->width, node, MPFR_RNDN);
    mpfr_add(out, out, panel->start, MPFR_RNDN);
}
