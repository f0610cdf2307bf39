using CnfPrep.Formulas;
using CnfPrep.Techniques;

namespace CnfPrep.Scheduling;

/// <summary>What a technique leaves as it is. Each keeps all that those above it do.</summary>
internal enum Keeps
{
    /// <summary>The models over the frozen variables, and so satisfiability and a projection's count.</summary>
    Projection,

    /// <summary>The number of models: it removes only variables that the others define.</summary>
    Count,

    AllModels,
}

/// <param name="Name">As in <c>--techniques</c>.</param>
/// <param name="Summary">One line for users.</param>
/// <param name="Keeps">The most that it keeps, whatever is frozen.</param>
/// <param name="Create">Makes the technique for one formula.</param>
/// <param name="EndsAtFixpoint">Whether a second run straight after a whole one can find nothing.</param>
internal sealed record TechniqueInfo(string Name, string Summary, Keeps Keeps, Func<Toolbox, ITechnique> Create, bool EndsAtFixpoint = false)
{
    public bool KeepsAllModels => Keeps == Keeps.AllModels;
}

/// <summary>Every technique. One that is listed here can be chosen by name, and is covered by the property tests.</summary>
internal static class TechniqueCatalog
{
    public static IReadOnlyList<TechniqueInfo> All { get; } =
    [
        new("units", "Propagates unit clauses.", Keeps.Count, tools => tools.Units, true),
        new("se", "Removes subsumed clauses.", Keeps.AllModels, tools => tools.Subsumption),
        new("strengthen", "Shortens clauses by self-subsuming resolution.", Keeps.AllModels, tools => tools.Subsumption),
        new("hte", "Removes hidden tautologies.", Keeps.AllModels, Hierarchy(Extension.Hidden, Criterion.Tautology), true),
        new("hse", "Removes hidden tautologies and hidden subsumed clauses.",
            Keeps.AllModels, Hierarchy(Extension.HiddenOrSubsumed, Criterion.Tautology), true),
        new("ate", "Removes clauses that unit propagation implies, longest first.",
            Keeps.AllModels, Hierarchy(Extension.Asymmetric, Criterion.Tautology), true),
        new("bce", "Removes blocked clauses.", Keeps.Projection, tools => new BlockedClauses(tools.Formula), true),
        new("hbce", "Removes hidden blocked clauses.", Keeps.Projection, Hierarchy(Extension.Hidden, Criterion.Blocked), true),
        new("abce", "Removes asymmetric blocked clauses.", Keeps.Projection, Hierarchy(Extension.Asymmetric, Criterion.Blocked), true),
        new("cce", "Removes covered clauses.", Keeps.Projection, Hierarchy(Extension.None, Criterion.Covered), true),
        new("hcce", "Removes hidden covered clauses.", Keeps.Projection, Hierarchy(Extension.Hidden, Criterion.Covered)),
        new("acce", "Removes asymmetric covered clauses.", Keeps.Projection, Hierarchy(Extension.Asymmetric, Criterion.Covered)),
        new("rate", "Removes clauses whose resolvents on some literal are all implied.",
            Keeps.Projection, tools => new BoundedClauseElimination(tools, addsResolvents: false), true),
        new("bounded-clause", "Replaces a clause by its resolvents where the formula gets smaller.",
            Keeps.Projection, tools => new BoundedClauseElimination(tools, addsResolvents: true)),
        new("bve", "Eliminates variables by resolution, using their definitions.",
            Keeps.Count, tools => new VariableElimination(tools), true),
        new("set-blocked", "Removes clauses that a set of their literals blocks.",
            Keeps.Projection, tools => new LocalRedundancy(tools, splitsOnExternals: false), true),
        new("super-blocked", "Removes clauses that are set-blocked in every case of the variables around them.",
            Keeps.Projection, tools => new LocalRedundancy(tools, splitsOnExternals: true)),
        new("equivalences", "Merges literals on a cycle of binary implications.", Keeps.Count, tools => new EquivalentLiterals(tools)),
        new("probe", "Fixes and merges literals by propagating each variable both ways.", Keeps.Count, tools => new Probing(tools)),
        new("backbone", "Fixes the literals that hold in every model, by solving.", Keeps.Count, tools => new ForcedLiterals(tools)),
        new("vivify", "Shortens or removes clauses by propagation.", Keeps.AllModels, tools => new Vivification(tools.Formula)),
        new("congruence", "Merges gates that have equal inputs.", Keeps.Count, tools => new Congruence(tools)),
        new("sweep", "Fixes and merges literals by solving small neighbourhoods.", Keeps.Count, tools => new Sweeping(tools)),
        new("fraig", "Recovers the circuit, and merges the nodes that simulation suggests and the solver proves equal.",
            Keeps.Projection, tools => new CircuitSweeping(tools)),
        new("bva", "Adds variables that factor out repeated patterns, such as at-most-one.",
            Keeps.Projection, tools => new VariableAddition(tools)),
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
