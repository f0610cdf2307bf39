using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Variables that no model seen so far tells apart. Each class is led by its first variable.</summary>
internal sealed class CandidateClasses
{
    /// <summary>Leads the variables that have had the same value in every model.</summary>
    public const int Constant = -1;

    private const int NotSplit = -2;

    private readonly FlatList<Literal> _firstModel = new();
    private readonly FlatList<int> _leaders = new();

    // By leader, shifted by one: who leads those that the current model parts from it.
    private readonly FlatList<int> _newLeaders = new();

    public int LeaderOf(int variable) => _leaders[variable];

    /// <summary>
    /// The variable's literal that was true in the first model. Those of one class have always been equal.
    /// </summary>
    public Literal LiteralOf(int variable) => _firstModel[variable];

    public void Start(CdclSearch solver, int variableCount)
    {
        _firstModel.Clear();
        for (var variable = 0; variable < variableCount; variable++)
            _firstModel.Add(Literal.Of(variable, !solver.IsTrue(Literal.Positive(variable))));
        _leaders.Clear();
        _leaders.GrowTo(variableCount, Constant);
    }

    public void Refine(CdclSearch solver)
    {
        _newLeaders.Clear();
        _newLeaders.GrowTo(_leaders.Count + 1, NotSplit);
        for (var variable = 0; variable < _leaders.Count; variable++)
        {
            ref var leader = ref _leaders[variable];
            if (solver.IsTrue(_firstModel[variable]) == (leader == Constant || solver.IsTrue(_firstModel[leader])))
                continue;
            ref var newLeader = ref _newLeaders[leader + 1];
            leader = newLeader = newLeader == NotSplit ? variable : newLeader;
        }
    }
}
