using CnfPrep.Formats;
using CnfPrep.Formulas;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>Answers the questions of an iCNF file in order, with one solver.</summary>
internal sealed class IcnfOperation(AnswerTargets targets, SearchLimits limits, TimeLimit timeLimit, FrontEnd frontEnd)
{
    private readonly Solver _solver =
        new(new SolverOptions { Seed = limits.Seed, Workers = limits.Workers, Threads = frontEnd.Threads })
        {
            MaxSteps = limits.MaxSteps,
        };

    private readonly List<SolveStatus> _answers = [];

    public SearchStatistics Statistics => _solver.Statistics;

    public SolveStatus LastStatus => _answers[^1];

    public string Description
    {
        get
        {
            var satisfiable = _answers.Count(status => status == SolveStatus.Satisfiable);
            var unsatisfiable = _answers.Count(status => status == SolveStatus.Unsatisfiable);
            var unknown = _answers.Count - satisfiable - unsatisfiable;
            var cause = timeLimit.Token.IsCancellationRequested ? timeLimit.Reason : limits.StopReason;
            return Invariant($"{satisfiable:N0} satisfiable, with checked models; ")
                + Invariant($"{unsatisfiable:N0} unsatisfiable, which is the solver's word")
                + (unknown == 0 ? "" : Invariant($"; {unknown:N0} unknown, because {cause}"));
        }
    }

    public void Run(InputFile file)
    {
        frontEnd.Show(file.Name, "reading");
        var (clauses, questions) = file.Read(stream => IcnfReader.Read(stream, file.Name, frontEnd.Cancellation));
        var note = frontEnd.NotesOn(file.Name);
        if (questions.Count == 0)
        {
            note("The file has no 'a' line, so its clauses are solved once, with no assumptions.");
            questions.Add(new IcnfQuestion(clauses.Count, []));
        }

        if (questions[^1].Clauses < clauses.Count)
            note("The clauses after the last 'a' line are part of no question. Add 'a 0' to ask about them.");
        timeLimit.Phase = "the search";
        _solver.GoesOn = search =>
        {
            frontEnd.Show(file.Name, search);
            return true;
        };
        var remaining = clauses.GetEnumerator();
        var added = 0;
        foreach (var question in questions)
        {
            for (; added < question.Clauses && remaining.MoveNext(); added++)
                _solver.AddClause(remaining.Current);
            Write(Ask(question.Assumptions));
        }
    }

    private SolveStatus Ask(int[] assumptions)
    {
        try
        {
            return timeLimit.Token.IsCancellationRequested && !frontEnd.Process.IsAbort
                ? SolveStatus.Unknown
                : _solver.Solve(assumptions, timeLimit.Token);
        }
        catch (OperationCanceledException) when (!frontEnd.Process.IsAbort)
        {
            return SolveStatus.Unknown;
        }
    }

    private void Write(SolveStatus status)
    {
        _answers.Add(status);
        Model[] models = status == SolveStatus.Satisfiable ? [_solver.Model] : [];
        int[] failed = status == SolveStatus.Unsatisfiable ? [.. _solver.FailedAssumptions] : [];
        var words = Array.ConvertAll(failed, literal => Invariant($"{literal}"));
        var conflict = status == SolveStatus.Unsatisfiable
            ? new Conflict(Assumption.Of(failed), words, IsMinimal: failed.Length == 0)
            : null;
        ModelWriter.Write(targets.Output, targets.Format ?? ModelFormat.Dimacs, status, models, conflict);
    }
}
