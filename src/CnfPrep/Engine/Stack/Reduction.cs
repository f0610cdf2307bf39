using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>All that preprocessing leaves behind, and so all that a stack file holds. Nothing in it changes.</summary>
internal sealed record Reduction
{
    /// <summary>The simplified clauses, numbered as the solver sees them.</summary>
    public required ClauseList Clauses { get; init; }

    public required RecordStack Stack { get; init; }

    public required VariableMap Variables { get; init; }

    /// <summary>
    /// After renumbering, the engine's variable for each of the solver's numbers from 1 on; otherwise null.
    /// </summary>
    public required int[]? Renumbering { get; init; }

    public required VariableSet Frozen { get; init; }

    /// <summary>In the original's numbers, as is the projection.</summary>
    public required NameTable Names { get; init; }

    /// <summary>The one that the simplified formula is written with.</summary>
    public required Projection? Projection { get; init; }

    public required OriginalQuestion Question { get; init; }

    /// <summary>Only where they are true of the simplified formula. Each weighted variable is frozen.</summary>
    public CountingLines? Counting { get; init; }

    /// <summary>
    /// Whether the written formula has as many models as the original. The rest then defines each variable that is
    /// gone.
    /// </summary>
    public bool KeepsCount { get; init; }

    /// <summary>Null unless the formula has rules.</summary>
    public Rulebook? Rulebook { get; init; }

    /// <summary>Those of a weighted original. Their helpers come first among the engine's, and are frozen.</summary>
    public SoftClauses? Soft { get; init; }

    /// <summary>Literals in the solver's numbers that some cheapest model has. The written formula gets them.</summary>
    public int[] CostUnits { get; init; } = [];

    public SearchHints Hints { get; init; } = SearchHints.None;

    public required FormulaHash OriginalHash { get; init; }

    public required FormulaSize OriginalSize { get; init; }

    /// <summary>Whether clauses were added after the first run, so that no one file is the original.</summary>
    public required bool IsExtended { get; init; }

    /// <summary>The variable count in the simplified formula's header.</summary>
    public int SolverVariables => Renumbering?.Length ?? Math.Max(Variables.UserVariables, Clauses.MaxVariable);

    public SolveStatus Status =>
        Clauses.Count == 0 ? SolveStatus.Satisfiable
            : Clauses.LiteralCount == 0 ? SolveStatus.Unsatisfiable
            : SolveStatus.Unknown;

    public bool HasHelpers => Variables.MaxNumber > Variables.UserVariables;

    public VariableWords Words => new(Names, Variables.UserVariables);

    /// <summary>A solver's literal in the original's numbers.</summary>
    public int ToOriginal(int solverLiteral) =>
        Renumbering is null ? solverLiteral : Math.Sign(solverLiteral) * Variables.NumberOf(
            Renumbering[Math.Abs(solverLiteral) - 1]);

    /// <summary>A literal of the simplified clauses as the engine knows it.</summary>
    public Literal ToLiteral(int solverLiteral) =>
        Renumbering is null ? Variables.ToLiteral(solverLiteral) : Literal.Of(
            Renumbering[Math.Abs(solverLiteral) - 1], solverLiteral < 0);

    public void ForEachClause(Action<ReadOnlySpan<Literal>> visit)
    {
        var literals = new FlatList<Literal>();
        foreach (var clause in Clauses)
        {
            literals.Clear();
            foreach (var literal in clause)
                literals.Add(ToLiteral(literal));
            visit(literals.Span);
        }
    }

    /// <summary>The numbers of the variables that reconstruction may set, in order.</summary>
    public int[] RemovedVariables()
    {
        var isRemoved = new bool[Variables.Count];
        for (var index = 0; index < Stack.Count; index++)
        {
            var record = Stack[index];
            for (var flip = 0; flip < record.FlipCount; flip++)
                isRemoved[record.Flip(flip).Variable] = true;
        }

        return [.. Enumerable.Range(0, isRemoved.Length).Where(variable => isRemoved[variable]).Select(
            Variables.NumberOf).Order()];
    }

    /// <summary>
    /// The simplified clauses and those of all records. Over the user's variables they have the original's models.
    /// </summary>
    public ClauseList AllClauses()
    {
        var clauses = new ClauseList();
        ForEachClause(Add);
        for (var index = 0; index < Stack.Count; index++)
            Add(Stack[index].Clause);
        return clauses;

        void Add(ReadOnlySpan<Literal> clause) => clauses.Add(Array.ConvertAll(clause.ToArray(), Variables.ToDimacs));
    }

    /// <summary>
    /// A formula with the original's models over the user's variables. Higher variables are the engine's helpers, which
    /// the others need not define.
    /// </summary>
    public CnfDocument ToOriginalDocument()
    {
        var clauses = Rulebook?.Clauses ?? AllClauses();
        return new CnfDocument(clauses, Variables.UserVariables, Names, Question.Projection, Question.Counting)
        {
            Rules = Rulebook?.Table,
            Soft = Soft,
            EngineHelpers = Math.Max(0, clauses.MaxVariable - Variables.UserVariables),
            HasUnreadCounterLines = Question.HasUnreadCounterLines,
        };
    }

    /// <summary>The formula that a solver gets, with the names and the counters' lines that still apply.</summary>
    public CnfDocument ToDocument()
    {
        if (KeepsCount && Status == SolveStatus.Unsatisfiable)
        {
            return new CnfDocument(
                ContradictionForCounters(), 0, new NameTable(), null,
                Counting is null ? null : new CountingLines(Counting.Task, [], []));
        }

        if (Renumbering is null)
        {
            var clauses = KeepsCount ? WithRemovedVariablesFixed() : WithCostUnits();
            return new CnfDocument(clauses, SolverVariables, Names, Projection, Counting)
            {
                Soft = SoftUnits(variable => variable),
            };
        }

        var numbers = new Dictionary<int, int>(Renumbering.Length);
        for (var number = 1; number <= Renumbering.Length; number++)
            numbers[ToOriginal(number)] = number;

        var names = new NameTable();
        foreach (var name in Names.Variables.Where(name => numbers.ContainsKey(name.Variable)))
            names.Add(name with { Variable = numbers[name.Variable] });
        foreach (var word in Names.Words.Where(word => word.Literals.All(bit => numbers.ContainsKey(Math.Abs(bit)))))
        {
            names.Add(word with
            {
                Bits = [.. word.Bits.Select(
                    bit => WordName.IsConstant(bit) ? bit : Math.Sign(bit) * numbers[Math.Abs(bit)])],
            });
        }

        var projection = Projection?.Map(
            listed => listed.Where(numbers.ContainsKey).Select(variable => numbers[variable]));
        var counting = Counting?.Renumbered(literal => Math.Sign(literal) * numbers[Math.Abs(literal)]);
        return new CnfDocument(WithCostUnits(), SolverVariables, names, projection, counting)
        {
            Soft = SoftUnits(numbers.GetValueOrDefault),
        };
    }

    private ClauseList WithCostUnits()
    {
        if (CostUnits.Length == 0)
            return Clauses;
        var isTrue = CostUnits.ToHashSet();
        var clauses = new ClauseList();
        foreach (var unit in CostUnits)
            clauses.Add([unit]);
        foreach (var clause in Clauses)
        {
            if (!Array.Exists(clause.ToArray(), isTrue.Contains))
                clauses.Add(Array.FindAll(clause.ToArray(), literal => !isTrue.Contains(-literal)));
        }

        return clauses;
    }

    /// <summary>The costs as units in the solver's numbers. A helper that is in no clause need never be paid.</summary>
    private SoftClauses? SoftUnits(Func<int, int> numberOf)
    {
        if (Soft is null)
            return null;
        var occurs = new BitSet(SolverVariables + 1);
        foreach (var literal in Clauses.Numbers)
            occurs.Add(Math.Abs(literal));

        var units = new ClauseList();
        var weights = new List<ulong>();
        foreach (var (costly, weight) in Soft.CostlyLiterals(Variables.UserVariables).Zip(Soft.Weights))
        {
            var number = numberOf(Math.Abs(costly));
            if (costly > Variables.UserVariables && (number == 0 || number > SolverVariables || !occurs[number]))
                continue;
            units.Add([-Math.Sign(costly) * number]);
            weights.Add(weight);
        }

        return Soft with { Clauses = units, Weights = [.. weights] };
    }

    // sharpSAT overlooks the empty clause, and miscounts two opposed units.
    private static ClauseList ContradictionForCounters()
    {
        var clauses = new ClauseList();
        foreach (var clause in (int[][])[[1, 2], [1, -2], [-1, 2], [-1, -2]])
            clauses.Add(clause);
        return clauses;
    }

    // A counter would take a variable that is gone as free. Any value will do, since reconstruction puts it right.
    private ClauseList WithRemovedVariablesFixed()
    {
        var clauses = new ClauseList();
        foreach (var clause in Clauses)
            clauses.Add(clause);
        foreach (var variable in RemovedVariables())
            clauses.Add([-variable]);
        return clauses;
    }
}
