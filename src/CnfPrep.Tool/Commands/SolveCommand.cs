using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class SolveCommand : EngineCommand
{
    private const string Models = "--models";

    public SolveCommand()
        : base(
            "solve",
            "Preprocess, solve, reconstruct and check, in one step. Exits with 10 if satisfiable, 20 if not, and 0 if unknown.",
            "solve car.uvl --assume Sunroof,-Towbar",
            "solve car.stack --models 3",
            "solve adder.cnf --proof adder.drat",
            "solve car.cnf --solver \"minisat {input} {output}\" --timeout 60")
    {
        AddOperand("formula", "A formula, a feature model, or a stack that 'preprocess' wrote; - is standard input.");
        AddValue("--solver", "COMMAND", "An outside solver, run without a shell. {input}, {output} and {proof} stand for its files.");
        AddAssume();
        AddValue(Models, "N", "List up to N models that differ on the frozen variables, or on any if none is frozen; 0 lists all.");
        AddValue("--timeout", "SECONDS", "Give up and print UNKNOWN after this long.");
        AddFormat();
        AddValue(Output, "FILE", "Write the answer here and not to standard output.");
        AddValue(Stack, "FILE", "Keep the stack.");
        AddValue(Proof, "FILE", "If the formula is unsatisfiable, check a DRAT refutation of the original and write it here.");
        AddRunOutputs();
        AddEngineOptions();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var input = Operand("formula");
        var answerPath = Text(Output).Value ?? InputFile.Standard;
        var proofPath = Text(Proof).Value;
        var request = Settings.Request(input, ReadEngineOptions()) with
        {
            Stack = Text(Stack).Value,
            Stats = Text(Stats).Value,
            Report = Text(Report).Value,
        };
        if (proofPath is not null && Text(Assume).Value is not null)
        {
            throw UsageCodes.Refusal($"{Proof} refutes the formula itself, so it does not go with {Assume}. "
                + "Add the assumptions to the formula as unit clauses.");
        }

        frontEnd.Guard([input, FreezeFile], [answerPath, proofPath, .. request.Outputs]);

        using var outputs = new OutputSet(frontEnd);
        using var limit = Settings.StartTimeLimit(frontEnd);
        var solving = new SolveOperation(Settings.Targets(outputs, answerPath, proofPath, Messages.IsQuiet), limit, frontEnd)
        {
            Solver = Settings.Solver,
            Assumptions = Assumptions,
            MaxModels = (Text(Models).Number(min: 0) ?? 1) is > 0 and var count ? count : long.MaxValue,
        };
        var summary = solving.Run(limited => Load(request, solving, limited));
        if (summary.Status != SolveStatus.Unsatisfiable)
            outputs.Discard(proofPath);
        outputs.Commit(evenIfOutOfTime: true);

        Messages.Note($"{input.Name}: {summary.Description}.");
        Messages.Note(ConflictWording.Lines(summary.Explained?.Value));
        var cause = limit.Token.IsCancellationRequested ? limit.Reason : "the solver stopped early";
        if (solving.WasCutShort)
            Messages.Note($"There may be more models: {cause}.");
        else if (summary.Models > 0 && summary.Models < solving.MaxModels)
            Messages.Note("That is all: no other model differs on the frozen variables, or on any if none is frozen.");
        return ExitCode.Of(summary.Status);
    }

    private PreparedFormula Load(PreprocessRequest request, SolveOperation solving, FrontEnd frontEnd)
    {
        var input = request.Formula;
        var withProof = Text(Proof).Value is not null;
        if (!input.IsStack())
        {
            var (formula, run) = solving.Prepare(request, frontEnd);
            Messages.Note(SummaryOf(input.Name, run));
            return formula;
        }

        if ((withProof ? Proof : EngineOptionGiven) is { } option)
        {
            throw UsageCodes.Refusal(
                $"{input.Name} is a stack, which is already preprocessed, so {option} cannot apply. Give the original formula instead.");
        }

        return new PreparedFormula(input.Name, input.ReadStack(), Original: null, Proof: null);
    }
}
