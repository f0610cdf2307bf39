namespace CnfPrep.Engine;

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
internal sealed record TechniqueInfo(
    string Name, string Summary, Keeps Keeps, Func<Toolbox, ITechnique> Create, bool EndsAtFixpoint = false)
{
    public bool KeepsAllModels => Keeps == Keeps.AllModels;
}
