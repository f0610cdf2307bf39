using System.IO.Compression;
using System.Text;

namespace CnfPrep.Tests.Fuzzing;

/// <summary>The inputs that each target starts from.</summary>
internal static class FuzzSeeds
{
    public const string Named =
        "c 1 Sun roof\nc 2$ _X\nc 7 Größe\np cnf 9 13\nc ind 1 2 0\n1 2 3 0\n-1 -2 0\n-3 4 0\n3 -4 0\n5 -1 -4 0\n-5 1 0\n-5 4 0\n"
        + "6 7 -2 0\n-6 -7 5 0\n6 -7 8 0\n-8 2 3 0\n-6 7 -8 0\n9 0\nc x#1 5 -6 TRUE\n";

    private const string Weighted = "c plan\n5 -1 0\nh 1 2 9 0\nh -1 3 0\nh -9 -3 2 0\n18446744073709551615 -2 0\n1 -3 2 0\n";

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
           Integer Size {min 2, max 8, step 2, kg 1}
           Real Flow {step 0.5, constraint Flow >= 0.5 & Flow < 3}
           String Colour {kg 0.5}
           Bag cardinality [0..3] {kg 2}
           Wheel cardinality [1..2]
            alternative
             Disc {kg 3}
             Rim
        constraints
         /// Words for a customer.
         Colour == 'red' => Bag.kg < 5
        """;

    private const string Arithmetic = """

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

    public const string Satisfiable = "1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0";

    public static SimplifiedFormula Shop { get; } = Preprocessor.Run(Formula.Parse(Typed), new() { FreezeNamed = true });

    public static byte[][] For(string target) => target switch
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
        "wcnf" => [Utf8(Weighted), Utf8("c 1 Roof\np wcnf 3 4 18446744073709551616\n18446744073709551616 1 2 0\n0 3 0\n7 0\n9 -1 3 0\n")],
        "uvl" =>
        [
            Utf8(Uvl),
            Utf8(Uvl.ReplaceLineEndings("\r\n").Replace(" ", "\t", StringComparison.Ordinal)),
            Utf8(Typed + Arithmetic),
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
            Utf8("o 12\nv 101\no 7\ns OPTIMUM FOUND\nv 11\nv 1\n"),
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
            Saved(Preprocessor.Run(Formula.Parse(Weighted), new() { Techniques = ["units"], Renumber = true }).Save),
        ],
    };

    public static byte[] Saved(Action<Stream> save)
    {
        using var stream = new MemoryStream();
        save(stream);
        return stream.ToArray();
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Stack(PreprocessOptions options) => Saved(Preprocessor.Run(Formula.Parse(Named), options).Save);

    private static byte[] Gzip(byte[] bytes) => Saved(stream =>
    {
        using var gzip = new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);
        gzip.Write(bytes);
    });
}
