using CnfPrep.Formulas;
using CnfPrep.Techniques;

namespace CnfPrep.Scheduling;

/// <param name="Name">As in <c>--techniques</c>.</param>
/// <param name="Summary">One line for users.</param>
/// <param name="KeepsAllModels">Whether the result is always equivalent, whatever is frozen.</param>
/// <param name="Create">Makes the technique for one formula.</param>
/// <param name="EndsAtFixpoint">Whether a second run straight after a whole one can find nothing.</param>
internal sealed record TechniqueInfo(string Name, string Summary, bool KeepsAllModels, Func<Toolbox, ITechnique> Create, bool EndsAtFixpoint = false);

/// <summary>Every technique. One that is listed here can be chosen by name, and is covered by the property tests.</summary>
internal static class TechniqueCatalog
{
    public static IReadOnlyList<TechniqueInfo> All { get; } =
    [
        new("units", "Propagates unit clauses.", false, tools => tools.Units, true),
        new("se", "Removes subsumed clauses.", true, tools => tools.Subsumption),
        new("strengthen", "Shortens clauses by self-subsuming resolution.", true, tools => tools.Subsumption),
        new("hte", "Removes hidden tautologies.", true, Hierarchy(Extension.Hidden, Criterion.Tautology), true),
        new("hse", "Removes hidden tautologies and hidden subsumed clauses.", true, Hierarchy(Extension.HiddenOrSubsumed, Criterion.Tautology), true),
        new("ate", "Removes clauses that unit propagation implies, longest first.", true, Hierarchy(Extension.Asymmetric, Criterion.Tautology), true),
        new("bce", "Removes blocked clauses.", false, tools => new BlockedClauses(tools.Formula), true),
        new("hbce", "Removes hidden blocked clauses.", false, Hierarchy(Extension.Hidden, Criterion.Blocked), true),
        new("abce", "Removes asymmetric blocked clauses.", false, Hierarchy(Extension.Asymmetric, Criterion.Blocked), true),
        new("cce", "Removes covered clauses.", false, Hierarchy(Extension.None, Criterion.Covered), true),
        new("hcce", "Removes hidden covered clauses.", false, Hierarchy(Extension.Hidden, Criterion.Covered)),
        new("acce", "Removes asymmetric covered clauses.", false, Hierarchy(Extension.Asymmetric, Criterion.Covered)),
        new("rate", "Removes clauses whose resolvents on some literal are all implied.", false, tools => new BoundedClauseElimination(tools, addsResolvents: false), true),
        new("bounded-clause", "Replaces a clause by its resolvents where the formula gets smaller.", false, tools => new BoundedClauseElimination(tools, addsResolvents: true)),
        new("bve", "Eliminates variables by resolution, using their definitions.", false, tools => new VariableElimination(tools), true),
        new("set-blocked", "Removes clauses that a set of their literals blocks.", false, tools => new LocalRedundancy(tools, splitsOnExternals: false), true),
        new("super-blocked", "Removes clauses that are set-blocked in every case of the variables around them.", false, tools => new LocalRedundancy(tools, splitsOnExternals: true)),
        new("equivalences", "Merges literals on a cycle of binary implications.", false, tools => new EquivalentLiterals(tools)),
        new("probe", "Fixes and merges literals by propagating each variable both ways.", false, tools => new Probing(tools)),
        new("vivify", "Shortens or removes clauses by propagation.", true, tools => new Vivification(tools.Formula)),
        new("congruence", "Merges gates that have equal inputs.", false, tools => new Congruence(tools)),
        new("sweep", "Fixes and merges literals by solving small neighbourhoods.", false, tools => new Sweeping(tools)),
        new("fraig", "Recovers the circuit, and merges the nodes that simulation suggests and the solver proves equal.", false, tools => new CircuitSweeping(tools)),
        new("bva", "Adds variables that factor out repeated patterns, such as at-most-one.", false, tools => new VariableAddition(tools)),
    ];

    public static TechniqueInfo Named(string name)
    {
        foreach (var technique in All)
        {
            if (technique.Name == name)
                return technique;
        }

        string[] names = [.. All.Select(technique => technique.Name)];
        throw new CnfException(
            OptionCodes.UnknownTechnique, $"'{name}' is not a technique.{NearestWords.Suggestion(name, names)} Choose from {string.Join(", ", names)}.");
    }

    private static Func<Toolbox, ITechnique> Hierarchy(Extension extension, Criterion criterion) =>
        tools => new ClauseElimination(tools, extension, criterion);
}
