using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Questions;

/// <summary>
/// Merges latches that are constant or equal in every run (van Eijk, 2000), so that their logic is left out of every
/// step. The equalities hold at the start. They are used only if the solver shows that one step keeps all of them, so
/// by induction they always hold.
/// </summary>
internal sealed class LatchCorrespondence(Design design, CancellationToken cancellation)
{
    private const int FirstSimulatedSteps = 64;
    private const int LaterSimulatedSteps = 8;

    // The work is given up when it costs as much as some tens of unrollings.
    private const int StepsPerUnrolledNode = 150;
    private const int StepsToEncodeNode = 10;

    private readonly LatchClasses _classes = new(design);

    public long Steps { get; private set; }

    /// <summary>A design with the same runs. Only its logic, properties and constraints are of use.</summary>
    public Design Reduce(long maxSteps)
    {
        var lastStep = Math.Min(maxSteps, (long)StepsPerUnrolledNode * design.NodeCount * design.Depth);
        _classes.SimulateFromStart(FirstSimulatedSteps);
        while (Steps < lastStep)
        {
            var assumed = _classes.Representatives.ToArray();
            var merged = Merged(assumed);
            if (IsKeptByOneStep(merged, assumed, lastStep))
                return merged;
        }

        return design;
    }

    private Design Merged(Literal[] representatives)
    {
        return design with
        {
            Latches = Array.ConvertAll(design.Latches, latch => latch with { Next = Moved(latch.Next) }),
            Gates = Array.ConvertAll(design.Gates, gate => new AndGate(Moved(gate.Left), Moved(gate.Right))),
            Properties = Array.ConvertAll(design.Properties, property => property with { Bad = Moved(property.Bad) }),
            Constraints = Array.ConvertAll(design.Constraints, rule => rule with { Holds = Moved(rule.Holds) }),
        };

        Literal Moved(Literal literal) => literal.Variable >= design.FirstLatch && literal.Variable < design.FirstGate
            ? representatives[literal.Variable - design.FirstLatch].NegatedIf(literal.IsNegative)
            : literal;
    }

    /// <summary>Each state that breaks an equality splits the classes.</summary>
    private bool IsKeptByOneStep(Design merged, Literal[] assumed, long lastStep)
    {
        var question = OneStepFromAnyState(merged, assumed);
        var solver = new UnrollingSolver(question, new SolverSettings(), cancellation);
        var breaches = solver.AddStep([.. question.Properties.Select(_ => 1)]).Bad;
        Steps += StepsToEncodeNode * (long)question.NodeCount;
        foreach (var (property, breach) in question.Properties.Zip(breaches))
        {
            if (_classes.Representatives[property.Index] != assumed[property.Index])
                continue;
            var stepsBefore = solver.Solver.Steps;
            var status = solver.Ask(breach, maxSteps: lastStep - Steps);
            Steps += solver.Solver.Steps - stepsBefore;
            if (status == SolveStatus.Unknown)
            {
                Steps = Math.Max(Steps, lastStep);
                return false;
            }

            if (status == SolveStatus.Satisfiable)
                Split(Stimulus.Of(question, steps: 1, solver.IsTrue), assumed);
        }

        return _classes.Representatives.SequenceEqual(assumed);
    }

    /// <summary>Its properties say that each merged latch equals its representative after the step.</summary>
    private Design OneStepFromAnyState(Design merged, Literal[] assumed)
    {
        var gates = new AddedGates(merged.FirstGate, merged.Gates);
        SafetyProperty[] equalities =
        [
            .. from entry in assumed.Index()
               where entry.Item.Variable != design.FirstLatch + entry.Index
               let isEqual = gates.Equal(merged.Latches[entry.Index].Next, NextOf(entry.Item))
               select new SafetyProperty(Name: "", ~isEqual, entry.Index),
        ];
        var freeLatches = Array.ConvertAll(merged.Latches, _ => new Latch(Design.False, Initial: null));
        return new Design(merged.InputNames, freeLatches, gates.ToArray()) { Properties = equalities };

        Literal NextOf(Literal representative) => representative.Variable == 0
            ? representative
            : merged.Latches[representative.Variable - design.FirstLatch].Next.NegatedIf(representative.IsNegative);
    }

    private void Split(Stimulus stimulus, Literal[] assumed)
    {
        var state = Array.ConvertAll(assumed, literal =>
            literal.IsNegative != (literal.Variable > 0 && stimulus.Initial[literal.Variable - design.FirstLatch]));
        _classes.SimulateFrom(state, stimulus.Inputs[0], LaterSimulatedSteps);
        Steps += design.NodeCount;
    }
}
