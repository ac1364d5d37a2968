/* clang-format off */
#define EXISTS(variable) const bool variable = x(block, T, k--); (void)variable;
#define FORALL(variable) EXISTS(variable)
#ifdef IF_BLOCKWISE
#define AT_LEAST(count, variable) EXISTS(variable)
#define WITH(variable) EXISTS(variable)
#endif
#define GATE(gate, term) const bool gate = (term); (void)gate;
#define REQUIRE(term) all &= (term);
/* clang-format on */
