#include "source/dwarf/debug_info.h"

#include "support.h"

#include <dwarf.h>
#include <stdlib.h>

enum { MAX_NESTING = 200 };

/* The linker moves the code that it has discarded to address 0 or 1, where it can overlap real code. */
typedef enum { OUTSIDE = 0, INSIDE = 1, INSIDE_DISCARDED = 2 } Coverage;

static unsigned coverage(Dwarf_Die *entry, Dwarf_Addr address)
{
    unsigned found = OUTSIDE;
    Dwarf_Addr base;
    Dwarf_Addr start;
    Dwarf_Addr end;
    for (ptrdiff_t at = 0; (at = dwarf_ranges(entry, at, &base, &start, &end)) > 0;)
        if (start <= address && address < end)
            found |= start > 1 ? INSIDE : INSIDE_DISCARDED;
    return found;
}

/* Clang leaves out .debug_aranges, which the quick way needs. */
static bool find_unit(Dwarf *dwarf, Dwarf_Addr address, Dwarf_Die *unit)
{
    if (dwarf_addrdie(dwarf, address, unit) && (coverage(unit, address) & INSIDE))
        return true;
    for (Dwarf_CU *at = NULL; dwarf_get_units(dwarf, at, &at, NULL, NULL, unit, NULL) == 0;)
        if (coverage(unit, address) & INSIDE)
            return true;
    return false;
}

/* A function may be described inside a namespace, a class or another function. libdw's own search finds neither those
 * nor what link-time optimisation has inlined from another unit. */
// NOLINTNEXTLINE(misc-no-recursion): bounded by `levels`
static bool find_function(Dwarf_Die *parent, Dwarf_Addr address, int levels, Dwarf_Die *function)
{
    Dwarf_Die child;
    for (int status = dwarf_child(parent, &child); status == 0; status = dwarf_siblingof(&child, &child)) {
        if (dwarf_tag(&child) == DW_TAG_subprogram && (coverage(&child, address) & INSIDE)) {
            *function = child;
            return true;
        }
        if (levels > 0 && find_function(&child, address, levels - 1, function))
            return true;
    }
    return false;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by `levels`
static bool find_inlined(Dwarf_Die *parent, Dwarf_Addr address, int levels, Dwarf_Die *inlined)
{
    Dwarf_Die child;
    for (int status = dwarf_child(parent, &child); status == 0; status = dwarf_siblingof(&child, &child)) {
        int tag = dwarf_tag(&child);
        if (tag == DW_TAG_inlined_subroutine && (coverage(&child, address) & INSIDE)) {
            *inlined = child;
            return true;
        }
        if (tag == DW_TAG_lexical_block && levels > 0 && find_inlined(&child, address, levels - 1, inlined))
            return true;
    }
    return false;
}

bool scopes_find(Dwarf *dwarf, Dwarf_Addr address, Scopes *scopes)
{
    scopes->count = 0;
    if (!dwarf || !find_unit(dwarf, address, &scopes->unit))
        return false;
    uint8_t type = 0;
    Dwarf_Die split = {0};
    dwarf_cu_info(scopes->unit.cu, NULL, &type, NULL, &split, NULL, NULL, NULL);
    Dwarf_Die *root = type == DW_UT_skeleton && split.addr ? &split : &scopes->unit;

    Dwarf_Die *chain = scopes->chain;
    if (find_function(root, address, 0, chain) || find_function(root, address, MAX_NESTING, chain))
        scopes->count = 1;
    while (scopes->count && find_inlined(&chain[scopes->count - 1], address, MAX_NESTING, &chain[scopes->count]))
        scopes->count = (scopes->count + 1) % MAX_INLINED; /* too deep a chain counts as not described */
    return true;
}

static const char *position_of_call(Scopes *scopes, Dwarf_Die *inlined, int *line)
{
    Dwarf_Files *files;
    Dwarf_Attribute attribute;
    Dwarf_Word index;
    Dwarf_Word number;
    if (dwarf_getsrcfiles(&scopes->unit, &files, NULL) != 0 ||
        dwarf_formudata(dwarf_attr(inlined, DW_AT_call_file, &attribute), &index) != 0 ||
        dwarf_formudata(dwarf_attr(inlined, DW_AT_call_line, &attribute), &number) != 0)
        return NULL;
    *line = (int)number;
    return dwarf_filesrc(files, index, NULL, NULL);
}

static const char *position_of_address(Scopes *scopes, Dwarf_Addr address, int *line)
{
    Dwarf_Line *row = coverage(&scopes->unit, address) == INSIDE ? dwarf_getsrc_die(&scopes->unit, address) : NULL;
    return row && dwarf_lineno(row, line) == 0 ? dwarf_linesrc(row, NULL, NULL) : NULL;
}

char *scopes_position(Scopes *scopes, int level, Dwarf_Addr address, int *line)
{
    const char *file = level + 1 < scopes->count ? position_of_call(scopes, &scopes->chain[level + 1], line)
                                                 : position_of_address(scopes, address, line);
    if (!file || *line <= 0)
        return NULL;
    Dwarf_Attribute attribute;
    const char *folder =
        file[0] == '/' ? NULL : dwarf_formstring(dwarf_attr(&scopes->unit, DW_AT_comp_dir, &attribute));
    const char *rest = folder ? text_after(file, folder) : NULL;
    if (rest && *rest == '/') /* libdw has put a relative folder there already */
        folder = NULL;
    return formatted("%s%s%s", folder ? folder : "", folder ? "/" : "", file);
}

const char *function_name(Dwarf_Die *function)
{
    Dwarf_Attribute attribute;
    return dwarf_formstring(dwarf_attr_integrate(function, DW_AT_name, &attribute));
}

const char *function_linkage_name(Dwarf_Die *function)
{
    Dwarf_Attribute attribute;
    const char *name = dwarf_formstring(dwarf_attr_integrate(function, DW_AT_linkage_name, &attribute));
    return name ? name : dwarf_formstring(dwarf_attr_integrate(function, DW_AT_MIPS_linkage_name, &attribute));
}

/* In the form of DWARF 5, or of the GNU extension that came before. */
static bool read_call(Dwarf_Die *entry, Call *call)
{
    Dwarf_Attribute attribute;
    bool modern = dwarf_tag(entry) == DW_TAG_call_site;
    if (dwarf_formaddr(dwarf_attr(entry, modern ? DW_AT_call_return_pc : DW_AT_low_pc, &attribute), &call->address) ==
        0)
        call->address--;
    else if (dwarf_formaddr(dwarf_attr(entry, DW_AT_call_pc, &attribute), &call->address) != 0)
        return false;
    call->is_jump = dwarf_hasattr(entry, modern ? DW_AT_call_tail_call : DW_AT_GNU_tail_call);
    call->is_direct = dwarf_formref_die(
        dwarf_attr(entry, modern ? DW_AT_call_origin : DW_AT_abstract_origin, &attribute), &call->target);
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by `levels`
static void visit_calls(Dwarf_Die *parent, int levels, void (*visit)(Call *call, void *context), void *context)
{
    Dwarf_Die child;
    Call call;
    for (int status = dwarf_child(parent, &child); status == 0; status = dwarf_siblingof(&child, &child)) {
        int tag = dwarf_tag(&child);
        if ((tag == DW_TAG_call_site || tag == DW_TAG_GNU_call_site) && read_call(&child, &call))
            visit(&call, context);
        else if ((tag == DW_TAG_lexical_block || tag == DW_TAG_inlined_subroutine) && levels > 0)
            visit_calls(&child, levels - 1, visit, context);
    }
}

void calls_each(Dwarf_Die *function, void (*visit)(Call *call, void *context), void *context)
{
    visit_calls(function, MAX_NESTING, visit, context);
}
