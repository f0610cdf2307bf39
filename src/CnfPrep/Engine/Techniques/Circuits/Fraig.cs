namespace CnfPrep.Engine;

/// <summary>
/// <c>fraig</c>. Reads a circuit out of the clauses and merges its equal nodes, from the inputs outward. Simulation
/// suggests the pairs. Each is settled by its form or by a solver that holds only gates, so it is equal in every model;
/// or it is parted by a counterexample. Every merge makes the questions above it local, which is why this decides
/// equivalence checks that search alone cannot.
/// </summary>
internal sealed class Fraig(Toolbox tools) : ITechnique
{
    public static TechniqueInfo Info => new(
        "fraig",
        "Recovers the circuit, and merges the nodes that simulation suggests and the solver proves equal.",
        Keeps.Projection,
        tools => new Fraig(tools));

    public void Run()
    {
        var formula = tools.Formula;
        var (definitions, order) = CircuitRecovery.Of(tools);
        if (order.Length == 0 || formula.ShouldStop)
            return;
        var circuit = new Circuit(formula, definitions, order);
        if (circuit.FirstGate == circuit.Count)
            return;
        var merges = new CircuitMerges(tools, circuit);
        new SweepRounds(tools, circuit, merges).Run();
        merges.Apply();
    }
}
