using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using CnfPrep.Formats;
using CnfPrep.Questions;

namespace CnfPrep.Tests.Fuzzing;

/// <summary>
/// Each parser with inputs to start from, shared by the mutation tests and the coverage-guided fuzzer. Any bytes must
/// give a result or a coded error, in bounded memory.
/// </summary>
internal static class FuzzTargets
{
    /// <summary>Room for a few bits for each variable up to the limit, and no more.</summary>
    private const long MaxAllocation = 256 << 20;

    private const string Named =
        "c 1 Sun roof\nc 2$ _X\nc 7 Größe\np cnf 9 13\nc ind 1 2 0\n1 2 3 0\n-1 -2 0\n-3 4 0\n3 -4 0\n5 -1 -4 0\n-5 1 0\n-5 4 0\n"
        + "6 7 -2 0\n-6 -7 5 0\n6 -7 8 0\n-8 2 3 0\n-6 7 -8 0\n9 0\nc x#1 5 -6 TRUE\n";

    private const string Uvl = """
        namespace n
        include
         Arithmetic.*
        features
         "R 1" {w 1, v [1, 'x', {y true}], constraint A => B} // note
          or
           A {w 2.5}
            [1..2]
             C {w -3}
             D
             E
           B /* more */
            alternative
             F
             G
        constraints
         !(A & B) | C <=> (D => F)
         sum(w) * 2 - A.w / 3 >= 1 | sum(w, A) == 2.5
        """;

    private const string Typed = """
        features
         Shop {abstract, label 'A shop'}
          optional
           Integer Size {min 2, max 40, step 2, kg 1}
           Real Flow {constraint Flow >= 0.5 & Flow < 3}
           String Colour {kg 0.5}
           Bag cardinality [0..3] {kg 2}
           Wheel cardinality [1..2]
            alternative
             Disc {kg 3}
             Rim
        constraints
         /// Words for a customer.
         floor(Size / 3) * Bag <= ceil(Flow) + avg(kg)
         Colour == 'red' | len(Colour) > 4 => Disc
         sum(kg) < 9
        """;

    private const string Xml = """
        <?xml version="1.0"?><featureModel><properties/><struct><and name="R"><description>d</description>
        <alt name="A" mandatory="true"><feature name="B"/><feature name="C"/></alt><or name="D">
        <feature name="E"><attribute name="Price" type="double" unit="€" value="23.0"/></feature></or></and></struct>
        <constraints><rule><description>r</description><imp><var>B</var><not><var>E</var></not></imp></rule>
        <rule><eq><conj><var>B</var><var>D</var></conj><atmost1><var>C</var><disj><var>E</var></disj></atmost1></eq></rule>
        </constraints></featureModel>
        """;

    private const string Satisfiable = "1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0";

    public static IReadOnlyList<string> Names { get; } =
    [
        "formula",
        "icnf",
        "uvl",
        "xml",
        "table",
        "order",
        "answer",
        "named-answer",
        "proof",
        "stack",
        "stack-body",
    ];

    private static SimplifiedFormula Shop { get; } = Preprocessor.Run(Formula.Parse(Typed), new() { FreezeNamed = true });

    /// <summary>Returns whether the input was accepted. Any exception is a fault.</summary>
    public static bool Run(string target, byte[] bytes)
    {
        Action<byte[]> parse = target switch
        {
            "formula" or "uvl" or "xml" => ReadFormula,
            "icnf" => AnswerQuestions,
            "named-answer" => ReadNamedAnswer,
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

    public static byte[][] Seeds(string target) => target switch
    {
        "formula" =>
        [
            Utf8(Named),
            Utf8($"p cnf 1234567 14\r\n{Satisfiable} -1234567 89012 0\t{Satisfiable}\r\n%\r\n0\r\n"),
            [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("c p show 2 0\n1 -2 0\n")],
            Gzip(Utf8(Named)),
            Utf8("p cnf 7 3\nx1 -2 0\n3 4 0\nx 1 2 -3 4 5 6 7 0\n"),
            Utf8("p cnf 3 3\n1 0\nc rule: a.py(3): first\n-1 2 0\nc rule: second\n-2 3 0\nc rule:\n"),
        ],
        "uvl" =>
        [
            Utf8(Uvl),
            Utf8(Uvl.ReplaceLineEndings("\r\n").Replace(" ", "\t", StringComparison.Ordinal)),
            Utf8(Typed),
        ],
        "table" =>
        [
            Utf8("Prices\r\nFeature;price (€);note\r\nBag;1.234,50;\"a;\"\"b\"\r\nDisc;-3;\r\n"),
            Utf8("name,cost,stocked\nRim,$ 12.5,true\nSize,\"1,000.25\",false\n"),
        ],
        "order" =>
        [
            Utf8("""{"choices":{"Size":4,"Colour":"red"},"names":{"Shop":true,"Size":4,"Flow":null,"Bag":2,"Old":false}}"""),
            Utf8("""<configuration><feature name="Bag" manual="selected"/><feature name="Flow" automatic="unselected"/></configuration>"""),
            Utf8("Shop\n\"Bag\"\nSize = 6\nColour = \"blue\"\n"),
        ],
        "icnf" =>
        [
            Utf8($"c log\np inccnf\n{Satisfiable}\na 1 -2 0\nc more\n-1 4\n5 0\na 0\na -4 -5 77 0\n-3 0\na 0\n"),
            Gzip(Utf8("p inccnf\r\n1 2 0\r\na -1 0\r\n")),
        ],
        "xml" => [Utf8(Xml)],
        "named-answer" =>
        [
            Utf8("s SATISFIABLE\nSun roof = true\nGröße = false\ns SATISFIABLE\n\"Größe\" = true\n3 = false\n"),
            Utf8("""{"status":"satisfiable","models":[{"literals":[1,-2,3],"names":{"Sun roof":true,"Größe":[false]}}]}"""),
        ],
        "answer" =>
        [
            Utf8("c log\ns SATISFIABLE\nv 1 2\nv 3 0\ns SATISFIABLE\nv 3 2 1 0\ns SOLUTIONS 2\n"),
            Utf8("SAT\n1 2 3 0\n"),
            Utf8("\u001B[1ms UNSATISFIABLE\u001B[0m\r\n"),
        ],
        "proof" =>
        [
            Utf8("c log\n9 -1 0\n9 -2 0\n-9 1 2 0\n9 0\nd 1 2 3 0\n1 0\n-3 2 -3 8 0\n2 0\n0\n"),
            Utf8("a\u0002\u0004\0d\u0002\u0004\u0006\0a\u0002\0a\u0004\0a\0"),
            Utf8("9 1 2 0 1 2 0\n9 d 1 2 0\n10 1 0 9 3 4 0\n11 2 0 10 5 6 0\n12 0 10 11 7 8 0\n"),
            Utf8("a\u0012\u0002\u0004\0\u0002\u0004\0d\u0002\0a\u0014\u0002\0\u0012\u0006\u0008\0a\u0016\u0004\0\u0014\u000A\u000C\0"),
            Utf8("o 1 1 2 3 0\na 9 1 2 0 l 1 2 0\nd 1 1 2 3 0\nr 9 1 0\na 10 1 0\na 11 2 0\na 12 0\nf 12 0\n"),
            Utf8("o\u0001\u0002\u0004\u0006\0a\u0009\u0002\u0004\0l\u0002\u0004\0a\u000A\u0002\0a\u000B\u0004\0f\u000B\u0004\0"),
        ],
        _ =>
        [
            Stack(new PreprocessOptions()),
            Stack(new PreprocessOptions { Techniques = ["cce"], IgnoreProjection = true }),
            Stack(new PreprocessOptions { Techniques = ["units", "equivalences", "set-blocked"], Freeze = ["5-7"], Renumber = true }),
            Saved(Preprocessor.Run(Formula.Parse(Uvl)).Save),
            Saved(Shop.Save),
        ],
    };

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

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Stack(PreprocessOptions options) => Saved(Preprocessor.Run(Formula.Parse(Named), options).Save);

    private static byte[] Gzip(byte[] bytes) => Saved(stream =>
    {
        using var gzip = new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);
        gzip.Write(bytes);
    });

    private static byte[] Saved(Action<Stream> save)
    {
        using var stream = new MemoryStream();
        save(stream);
        return stream.ToArray();
    }
}
