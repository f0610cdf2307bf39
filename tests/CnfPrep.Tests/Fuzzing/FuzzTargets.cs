using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CnfPrep.Formats;
using CnfPrep.Questions;
using static CnfPrep.Tests.Fuzzing.FuzzSeeds;

namespace CnfPrep.Tests.Fuzzing;

/// <summary>
/// Each parser, shared by the mutation tests and the coverage-guided fuzzer. Any bytes must
/// give a result or a coded error, in bounded memory.
/// </summary>
internal static class FuzzTargets
{
    /// <summary>Room for a few bits for each variable up to the limit, and no more.</summary>
    private const long MaxAllocation = 256 << 20;

    public static IReadOnlyList<string> Names { get; } =
    [
        "formula",
        "wcnf",
        "icnf",
        "uvl",
        "xml",
        "aiger",
        "map",
        "table",
        "order",
        "answer",
        "named-answer",
        "proof",
        "stack",
        "stack-body",
    ];

    /// <summary>Returns whether the input was accepted. Any exception is a fault.</summary>
    public static bool Run(string target, byte[] bytes)
    {
        Action<byte[]> parse = target switch
        {
            "formula" or "wcnf" or "uvl" or "xml" => ReadFormula,
            "icnf" => AnswerQuestions,
            "named-answer" => ReadNamedAnswer,
            "aiger" => content => UseCircuit(content, map: null),
            "map" => content => UseCircuit(Unnamed, YosysMap.Read(new MemoryStream(content), null, CancellationToken.None)),
            "table" => ReadTable,
            "order" => CheckOrder,
            "answer" => ReadAnswer,
            "proof" => CheckProof,
            "stack" => UseStack,
            "stack-body" => content => UseStack(Resealed(content)),
            _ => throw new ArgumentException($"The targets are {string.Join(", ", Names)}.", nameof(target)),
        };

        var before = GC.GetAllocatedBytesForCurrentThread();
        var accepted = Accepts(() => parse(bytes));
        Require(GC.GetAllocatedBytesForCurrentThread() - before < MaxAllocation, "Allocation ran away.");
        return accepted;
    }

    private static void ReadFormula(byte[] bytes)
    {
        var written = Saved(Formula.Load(new MemoryStream(bytes)).Save);
        var same = false;
        Accepts(() => same = Formula.Load(new MemoryStream(written)) is { Warnings: [] } again && Saved(again.Save).SequenceEqual(written));
        Require(same, "What was written does not read back the same.");
    }

    private static void AnswerQuestions(byte[] bytes)
    {
        var (clauses, questions) = IcnfReader.Read(new MemoryStream(bytes), name: null, CancellationToken.None);
        Require(IcnfReader.IsIcnf(new MemoryStream(bytes), name: null, CancellationToken.None), "What was read is not iCNF.");
        Require(questions.TrueForAll(question => question.Clauses <= clauses.Count), "A question follows clauses that are lost.");
        var solver = new Solver { MaxSteps = 100_000 };
        foreach (var clause in clauses)
            solver.AddClause(clause);
        foreach (var question in questions.Take(3))
            solver.Solve(question.Assumptions);
    }

    private static void UseCircuit(byte[] bytes, YosysMap? map)
    {
        // In binary AIGER an input takes no byte, so a few bytes can rightly ask for much memory.
        if (Regex.IsMatch(Encoding.Latin1.GetString(bytes), @"^aig +\d+\s+0*[1-9]\d{4,5}\b|^aig +\d+\s+0*[12]\d{6}\b"))
            return;
        var circuit = AigerReader.Load(new MemoryStream(bytes), null, map, CancellationToken.None);
        var design = new CircuitQuestion { Depth = 3 }.About(circuit, source: null);
        var saved = Saved(new Formula(CircuitQuestion.FormulaOf(design, CancellationToken.None)).Save);
        Require(Accepts(() => Formula.Load(new MemoryStream(saved))), "The unrolled formula does not read back.");
    }

    private static void ReadAnswer(byte[] bytes)
    {
        var answer = SolverAnswer.Load(new MemoryStream(bytes));
        if (answer.Status != SolveStatus.Satisfiable)
            return;
        foreach (var model in ModelCheck.ModelsOf(Formula.Parse(Satisfiable).Document, answer))
            Require(model.Literals.SequenceEqual([1, 2, 3]), "Something other than the only model passed.");
    }

    private static void ReadNamedAnswer(byte[] bytes) =>
        AnswerSource.Read(new MemoryStream(bytes), null, Formula.Parse(Named).Document.Words, CancellationToken.None);

    private static void ReadTable(byte[] bytes)
    {
        var saved = Saved(Shop.WithAttributes(new MemoryStream(bytes)).Save);
        Require(Accepts(() => SimplifiedFormula.Load(new MemoryStream(saved))), "What was saved does not load.");
    }

    private static void CheckOrder(byte[] bytes)
    {
        var check = Shop.OpenSession().ReadOrder(new MemoryStream(bytes));
        Require(!check.IsValid || check.Configuration.Conflict() is null, "An order with a conflict passed.");
    }

    private static void CheckProof(byte[] bytes)
    {
        Require(
            !Accepts(() => ProofChecker.Check(Formula.Parse(Satisfiable).Document, new MemoryStream(bytes))),
            "A satisfiable formula was refuted.");
        var refutable = Formula.Parse(Satisfiable + " -1 -2 -3 0").Document;
        var solvers = new SolverProof(new MemoryStream(bytes), null, refutable.Clauses, variable => variable);
        Accepts(() => ProofJoiner.Append(solvers, new DratWriter(Stream.Null, binary: false)));
        ProofChecker.Check(refutable, new MemoryStream(bytes));
        Accepts(() => ProofChecker.Check(refutable, new MemoryStream(bytes), lrat: new LratWriter(Stream.Null, binary: false)));
    }

    private static void UseStack(byte[] bytes)
    {
        var simplified = SimplifiedFormula.Load(new MemoryStream(bytes));
        Require(Accepts(() => SimplifiedFormula.Load(new MemoryStream(Saved(simplified.Save)))), "What was saved does not load.");
        Require(
            Accepts(() => Formula.Load(new MemoryStream(Saved(simplified.Formula.Save)))), "The simplified formula does not read back.");
        Accepts(() => simplified.Reconstruct(SolverAnswer.FromLiterals([1, -2, 9])));
        Accepts(() => simplified.Solve());
        Accepts(() => simplified.Solve(["3", "-6", "8"]));
        Accepts(() => simplified.Solve(["3", "-2"]).FindConflictRules(CancellationToken.None));
        Accepts(() => JsonSerializer.Serialize(simplified.Features));
        Accepts(() => JsonSerializer.Serialize(simplified.OpenSession().Configure().Evaluate()));
        Accepts(() => simplified.Extend(Formula.Parse("-4 6 0 7 10 0")).Solve());
    }

    /// <summary>Repairs the length and the checksum at the end, so that damage reaches the reader behind them.</summary>
    private static byte[] Resealed(byte[] stack)
    {
        byte[] bytes = [.. stack];
        if (bytes.Length >= 16)
        {
            BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(^16), bytes.Length);
            BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(^8), XxHash3.HashToUInt64(bytes.AsSpan(..^16)));
        }

        return bytes;
    }

    private static bool Accepts(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (CnfException)
        {
            return false;
        }
    }

    private static void Require(bool condition, string fault)
    {
        if (!condition)
            throw new InvalidOperationException(fault);
    }
}
