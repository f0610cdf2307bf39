using System.Text;
using CnfPrep.Formulas;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Modelling;

public sealed class UvlTests : IDisposable
{
    private const string Tree =
        "features\n R {w 1}\n  optional\n   A {w 0.1, tag 'x'}\n    optional\n     C {w -0.3}\n   B {w .2, size {x 4}}\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Products_and_models_are_one_to_one() => Seeds.Each(600, dice =>
    {
        var tree = new RandomTree(dice, fitsXml: false);
        Assert.Equal(tree.Products(), Products.Bits(Formula.Parse(tree.ToUvl()), tree.Count));
    });

    [Theory]
    [InlineData("A | B & !A", "A B C R,A B R,A C R,A R,B R")]
    [InlineData("A => B => C", "A B C R,A C R,A R")]
    [InlineData("A => C <=> B", "A B C R,A R,B R")]
    [InlineData("!A & (B // why\n|\nC)", "B R")]
    [InlineData("A.w + B.w == 0.3", "A B C R,A B R")]
    [InlineData("sum(w) == 1", "A B C R,R")]
    [InlineData("sum(w, A) < 0", "A B C R,A C R")]
    [InlineData("sum(A, w) > 0", "A B R,A R")]
    [InlineData("!B.size.x / 8 - 2 * -A.w >= 0.5 & A", "A C R,A R")]
    [InlineData("A + B + C != 1 & B", "A B C R,A B R")]
    [InlineData("A.w / 0 > 0 | B & C", "A B C R")]
    [InlineData("A.w * B.w > 0", "A B C R,A B R")]
    public void Constraints_mean_what_the_grammar_says(string constraint, string products) =>
        Assert.Equal(products.Split(','), Products.Named(Formula.Parse($"{Tree}constraints\n {constraint}")));

    [Theory]
    [InlineData("utf-8", "\n", "\t")]
    [InlineData("utf-16", "\r\n", "        ")]
    [InlineData("utf-16BE", "\r", "    \t")]
    [InlineData("latin1", "\r\n", "\t")]
    public void Files_are_read_as_people_save_them(string encodingName, string lineEnd, string level)
    {
        var text = $$"""

            /* A
               licence */ // and more
            namespace a.b
            include
            {{level}}Boolean.group-cardinality
            features
            {{"\t"}}Größe {abstract, note "a.b", list [1, 'x', {deep true}],
             constraint "4 doors, red" => X}
              // A comment at any indentation
            {{level}}{{"\t"}}[1..1]
            {{level}}{{level}}{{level}}"4 doors, red" /* here too */
            {{"\t\t\t"}}Boolean X {constraints [X, X | X]}
            """;
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];
        var formula = Formula.Load(new MemoryStream(bytes));
        Assert.Equal(["Größe X"], Products.Named(formula));
        Assert.Equal(9, formula.Document.Rules!.Spans.First(span => !span.IsOfTree).Rule.Line);
    }

    [Theory]
    [InlineData(Tree + "constraints\n sum(tag) > 0", ModelCodes.Unsupported, 4, 14, "'tag' of 'A'")]
    [InlineData("features\n String S\nconstraints\n S | len(S)", ModelCodes.Syntax, 4, 6, "number")]
    [InlineData(Tree + "constraints\n A.w", ModelCodes.Syntax, 9, 2, "number")]
    [InlineData(Tree + "constraints\n (A | B", ModelCodes.Syntax, 9, 2, "never closed")]
    [InlineData(Tree + "constraints\n A && B", ModelCodes.Syntax, 9, 5, "'&'")]
    [InlineData(Tree + "constraints\n B.sise.x > 0", ModelCodes.UnknownName, 9, 2, "'size.x'?")]
    [InlineData("features\n Sunroof\nconstraints\n !Sunrof", ModelCodes.UnknownName, 4, 3, "'Sunroof'?")]
    [InlineData("features\n R\n  optinal\n   A", ModelCodes.Syntax, 3, 3, "'optional'?")]
    [InlineData("features\n R\n    or\n      A\n     B", ModelCodes.Syntax, 5, 6, "indented")]
    [InlineData("features\n R\n  or\n  A", ModelCodes.Syntax, 3, 3, "no feature")]
    [InlineData("features\n R\n S", ModelCodes.Syntax, 3, 2, "one root")]
    [InlineData("features\n R\n  or\n   A-1", ModelCodes.Syntax, 4, 5, "double quotes")]
    [InlineData("features\n R\n  or\n   R", ModelCodes.BadName, 4, 4, "line 2")]
    [InlineData("imports\n wheels\nfeatures\n R", ModelCodes.BadImport, 2, 2, "not read from a file")]
    [InlineData("imports\n \"/\".wheels\nfeatures\n R", ModelCodes.BadImport, 2, 2, "from this one's folder")]
    public void A_fault_is_refused_by_name_line_and_column(string text, string code, int line, int column, string words)
    {
        var fault = Assert.Throws<CnfException>(() => Formula.Parse(text)).Diagnostic;
        Assert.Equal((code, line, column), (fault.Code, fault.Line, fault.Column));
        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Nesting_is_read_up_to_its_limit_and_refused_past_it()
    {
        Assert.Equal(["R"], Products.Named(Formula.Parse(Nested(ModelLimits.MaxNesting))));
        string[] tooDeep =
        [
            Nested(ModelLimits.MaxNesting + 1),
            "features\n R {a " + new string('[', 200),
            $"features\n R\nconstraints\n {new string('!', 100_000)}R",
        ];
        Assert.All(
            tooDeep, text => Assert.Equal(ModelCodes.PastLimit, Assert.Throws<CnfException>(() => Formula.Parse(text)).Diagnostic.Code));

        static string Nested(int depth) => $"features\n R\nconstraints\n {new string('(', depth)}R{new string(')', depth)}";
    }

    [Fact]
    public void Imports_are_placed_under_their_aliases_and_keep_their_own_places()
    {
        _folder.Write(
            "car.uvl",
            "imports\n sub.wheels as front\n sub.wheels as back\nfeatures\n Car\n  mandatory\n   front.Wheels\n   back.Wheels {kg 5}\n"
            + "constraints\n sum(kg) >= 14");
        _folder.Write("sub/wheels.uvl", "imports\n tyre\nfeatures\n Wheels {kg 3}\n  optional\n   tyre.Tyre\nconstraints\n sum(kg) < 11");
        _folder.Write("sub/tyre.uvl", "features\n Tyre {kg 6}");
        var formula = Formula.Load(_folder["car.uvl"]);
        Assert.Equal(["Car back.Wheels front.Wheels front.tyre.Tyre"], Products.Named(formula));
        Assert.Equal(
            [new Rule("sum(kg) < 11", "sub/wheels.uvl", 8), new Rule("Car needs back.Wheels", "car.uvl", 8)],
            ReasonsAgainst("back.tyre.Tyre", "-back.Wheels"));

        IEnumerable<Rule> ReasonsAgainst(params string[] choices) =>
            choices.Select(choice => Preprocessor.Run(formula).Solve([choice]).ConflictRules.First(rule => rule.Kind != RuleKind.Root));
    }

    [Theory]
    [InlineData("imports\n a\nfeatures\n B", "b.uvl", "a.uvl imports b.uvl imports a.uvl")]
    [InlineData("imports\n c\nfeatures\n B", "b.uvl", "c.uvl cannot be imported")]
    [InlineData("features\n Other", "a.uvl", "is 'Other'")]
    [InlineData("features\n B\nconstraints\n A", "b.uvl", "No feature is called 'A'")]
    public void A_bad_import_is_refused_in_the_file_that_has_the_fault(string imported, string file, string words)
    {
        _folder.Write("a.uvl", "imports\n b\nfeatures\n A\n  optional\n   b.B");
        _folder.Write("b.uvl", imported);
        var fault = Assert.Throws<CnfException>(() => Formula.Load(_folder["a.uvl"])).Diagnostic;
        Assert.Equal(_folder[file], fault.File);
        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Imports_that_multiply_are_refused()
    {
        for (var level = 0; level < 30; level++)
            _folder.Write($"m{level}.uvl", $"imports\n m{level + 1} as a\n m{level + 1} as b\nfeatures\n R\n  or\n   a.R\n   b.R");
        _folder.Write("m30.uvl", "features\n R");
        Assert.Equal(ModelCodes.PastLimit, Assert.Throws<CnfException>(() => Formula.Load(_folder["m0.uvl"])).Diagnostic.Code);
    }
}
