/* The languages in which qbfc can write g, beside C. All else about one is in its template. */
#include "construction.h"

#include <ctype.h>

/* A reserved word is a keyword, or a name that the file itself needs. */
static const language languages[] = {
    {"python", "languages/python", SIZE_MAX, ""},
    {"julia", "languages/julia", SIZE_MAX,
     " AND BLOCKS Base Core IF LOG2_B Main N NOT OR ORDER P Q RHO Real S XOR abstract baremodule"
     " begin break catch const continue do else elseif end export false finally float floor for"
     " foldl function g g_u global if ifelse import in isa isinf ldexp length let local macro map "
     "module mutable"
     " oftype one pi position primitive prod promote psi quote return reverse saturate sin"
     " struct sum exp true try using where while zeros_at "},
    {"c++", "languages/cpp", SIZE_MAX,
     " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t "
     "char32_t"
     " char8_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
     " constinit continue decltype default delete do double dynamic_cast else enum explicit export"
     " extern false float for friend goto if inline int long main mutable namespace new noexcept "
     "not"
     " not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires"
     " return short signed sizeof static static_assert static_cast std struct switch template this"
     " thread_local throw true try typedef typeid typename union unsigned using virtual void"
     " volatile wchar_t while xor xor_eq "},
    {"matlab", "languages/matlab", 63,
     " AND IF NOT OR S XOR abs break case catch cell class classdef clamp continue cumsum do "
     "double "
     "else"
     " elseif end endfor endfunction endif endswitch endwhile error floor for function g_u"
     " global if isa isfloat isreal nargin otherwise parfor persistent pi psi return sin size spmd"
     " struct switch exp try until while zeros "},
};

const language *language_named(const char *name)
{
    for (size_t i = 0; i < sizeof languages / sizeof *languages; i++)
        if (strcmp(languages[i].name, name) == 0)
            return &languages[i];
    return NULL;
}

bool language_allows(const language *l, const char *name)
{
    size_t length = strlen(name);
    if (!isalpha((unsigned char)name[0]) || length > l->longest_name)
        return false;
    for (size_t i = 0; i < length; i++)
        if (!isalnum((unsigned char)name[i]) && name[i] != '_')
            return false;
    for (const char *at = l->reserved; (at = strstr(at, name)) != NULL; at++)
        if (at[-1] == ' ' && at[length] == ' ')
            return false;
    return true;
}
