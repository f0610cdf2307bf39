using System.Numerics;
using System.Text.Json;
using CnfPrep.Translation;

namespace CnfPrep.Tests.Modelling;

/// <summary>Models as people and FeatureIDE write them, and the slips that they make.</summary>
public sealed class EverydayModelTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("A {Weight {value 2, unit 'kg'}, Price 1.2E2} / B {Weight 1}", "sum(Weight) <= 2", 3)]
    [InlineData("A {Weight {value 2, unit 'kg'}} / B {Weight 1}", "sum(Weight.value) <= 2", 3)]
    [InlineData("A {Weight {value 2, unit 'kg'}} / B {Weight 1}", "A.Weight + B.Weight.value <= 2", 3)]
    [InlineData("A {Weight {unit 'kg'}} / B {Weight 3}", "sum(Weight) <= 2", 2)]
    [InlineData("A {p 1.2E7} / B {p 5e-1}", "sum(p) <= 12000000", 3)]
    [InlineData("A {sizes [1,299]} / B {constraints [A, B => A]}", "", 2)]
    [InlineData("Oak / \"Oak \" / \" Oak\"", "\"Oak \" => Oak", 6)]
    [InlineData("\"Oak \" / Ash", "Oak => \"Ash \"", 3)]
    public void Products_are_as_the_author_means(string features, string constraint, int products)
    {
        var formula = Flat(features, constraint);
        Assert.Equal(products, CountOf(formula));
        Assert.Empty(formula.Warnings);
    }

    [Theory]
    [InlineData("A {price 59} / B {Price 900}", "sum(price) <= 100", "CNF1207", 4)]
    [InlineData("A {price 59} / B {pirce 900}", "sum(price) <= 100", "CNF1207", 4)]
    [InlineData("A {w {value 2, unit 'kg'}} / B {w {value 1, unit 'g'}}", "sum(w) <= 3", "CNF1208", 4)]
    [InlineData("A {constraint A, constraint !B} / B", "", "CNF1209", 2)]
    [InlineData("A {notes {constraint A}} / B", "", "CNF1209", 4)]
    public void What_does_not_count_is_warned_of(string features, string constraint, string code, int products)
    {
        var formula = Flat(features, constraint);
        Assert.Equal(code, Assert.Single(formula.Warnings).Code);
        Assert.Equal(products, CountOf(formula));
    }

    [Theory]
    [InlineData("A {weight 1} / B {height 2}", "sum(weight) <= 1")]
    [InlineData("A {cost1 1} / B {cost2 2}", "sum(cost1) <= 1")]
    [InlineData("A {price 1} / B {Price 2}", "sum(price) <= sum(Price)")]
    public void Attributes_that_are_meant_to_differ_are_no_slip(string features, string constraint) =>
        Assert.Empty(Flat(features, constraint).Warnings);

    [Theory]
    [InlineData("A {price 1,299}", "")]
    [InlineData("A {price 1.299,00}", "")]
    [InlineData("A {price 2}", "sum(price) <= 1,5")]
    public void A_comma_in_a_number_is_named(string features, string constraint) =>
        Assert.Contains("take a point", Assert.Throws<CnfException>(() => Flat(features, constraint)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("Oak")]
    [InlineData("\"Oak \"")]
    [InlineData("2 0")]
    [InlineData("q:1")]
    [InlineData("Ash")]
    [InlineData("\"Ash \"")]
    public void Every_name_can_be_asked_for_before_and_after_translation(string word)
    {
        var formula = Flat("Oak / \"Oak \" / \"2 0\" / \"q:1\" / \"Ash \"", "");
        Assert.Equal(formula.Names, Products.Resaved(formula).Names);
        Assert.Equal(16, Preprocessor.Run(Products.Resaved(formula)).OpenSession().Count([word]));
    }

    [Fact]
    public void All_that_FeatureIDE_opens_is_read()
    {
        var formula = Formula.Parse("""
            <featureModel>
              <constraints>
                <rule/>
                <rule><description>Not <i>both</i> <b>kinds</b></description><imp><var>Rye</var><not><var>Spelt</var></not></imp></rule>
              </constraints>
              <colorSchemes><colorScheme name="x"/></colorSchemes>
              <struct><feature name="Loaf"><feature name="Rye"/><feature name="Spelt"/><feature mandatory="true" name="Salt"/></feature></struct>
            </featureModel>
            """);

        Assert.Equal(3, CountOf(formula));
        Assert.Contains("holds no formula", Assert.Single(formula.Notes), StringComparison.Ordinal);
        var rule = Assert.Single(Preprocessor.Run(formula).Solve(["Rye", "Spelt"]).ConflictRules);
        Assert.Equal(new Rule("Not both kinds (Rye => !Spelt)", null, 4), rule);
    }

    [Fact]
    public void A_line_of_an_import_is_redundant_only_if_it_is_so_wherever_it_is_placed()
    {
        _folder.Write("parts/door.uvl", "features\n Door\n  optional\n   Lock\n   Key\nconstraints\n Lock => Key\n");
        const string House = "imports\n \"../parts/door\" as front\n \"../parts/door.uvl\" as back\n"
            + "features\n House\n  mandatory\n   front.Door\n   back.Door\nconstraints\n front.Key\n";

        Assert.Empty(Redundant(House));
        Assert.Equal([new Rule("Lock => Key", "../parts/door.uvl", 7)], Redundant(House + " back.Key\n"));

        IReadOnlyList<Rule> Redundant(string text) => Preprocessor.Run(Load("house/main.uvl", text)).OpenSession().Analyze([])!.Redundant;
    }

    [Fact]
    public void The_placing_of_an_import_replaces_its_attributes_and_adds_nothing_to_its_sums()
    {
        _folder.Write("kit.uvl", "features\n Kit {p 9}\n  optional\n   Own {p 1}\nconstraints\n sum(p) <= 2\n");
        var formula = Load(
            "main.uvl", "imports\n kit\n kit as spare\nfeatures\n Top\n  mandatory\n   kit.Kit {p 1}\n    optional\n     Extra {p 5}\n");

        Assert.Equal(4, CountOf(formula));
        Assert.Contains("'spare' is never placed", Assert.Single(formula.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("imports\n my-parts\nfeatures\n A\n", "double quotes")]
    [InlineData("imports\n \"../house/main\" as m\nfeatures\n A\n", "cycle")]
    [InlineData("imports\n \"/etc/parts\" as m\nfeatures\n A\n", "from this one's folder")]
    [InlineData("", "has no feature")]
    [InlineData("products\n A\n", "a section")]
    public void An_error_speaks_of_the_model(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<CnfException>(() => Load("house/main.uvl", text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_feature_under_a_dead_one_is_only_dead()
    {
        var formula = Formula.Parse("features\n Car\n  optional\n   Roof\n    optional\n     Rails\nconstraints\n !Roof\n");
        var analysis = Preprocessor.Run(formula).OpenSession().Analyze([])!;
        Assert.Equal(["Roof", "Rails"], analysis.Dead);
        Assert.Empty(analysis.FalseOptional);
    }

    [Fact]
    public void A_group_past_the_limit_is_refused_before_it_is_built()
    {
        var text = "features\n R\n  [100000..150000]\n" + string.Concat(Enumerable.Range(0, 300_000).Select(index => $"   F{index}\n"));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var fault = Assert.Throws<CnfException>(() => Formula.Parse(text)).Diagnostic;
        Assert.Equal(("CNF1206", 3), (fault.Code, fault.Line));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 400 << 20);
    }

    [Theory]
    [InlineData(37, 37)]
    [InlineData(100, 9)]
    public void The_size_of_a_sorting_network_is_known_in_advance(int inputs, int wanted)
    {
        var graph = new TermGraph();
        SortingNetwork.Sort(graph, [.. Enumerable.Range(0, inputs).Select(_ => graph.NewVariable())], wanted);
        Assert.Equal(graph.NodeCount - inputs - 1, SortingNetwork.TermsFor(inputs, wanted));
    }

    [Fact]
    public void A_constant_in_quotes_is_the_feature_wherever_a_name_is_taken()
    {
        var formula = Flat("\"3\" / Bell / \"Oak \" / Oak", "");
        var product = Preprocessor.Run(formula);
        foreach (var constant in product.Names.Keys.Where(key => key.StartsWith('"')).Append("Bell"))
        {
            var rules = new Rules();
            rules.Require(!rules.Variable(constant));
            var extended = product.Extend(rules.ToFormula());
            Assert.Equal(product.Names, extended.Names);
            Assert.False(extended.OpenSession().Forced([])![constant]);
            Assert.Equal(
                [constant],
                product.Solve([constant, .. product.Names.Keys.Except([constant, "R"]).Select(key => "-" + key)]).Model.Chosen.Skip(1));
        }
    }

    [Theory]
    [InlineData("Deisel", true)]
    [InlineData("diesel", true)]
    [InlineData("Hydrogen", false)]
    public void A_new_name_that_is_close_to_an_old_one_is_warned_of(string name, bool isWarnedOf)
    {
        var rules = new Rules();
        rules.Require(!rules.Variable(name));
        var extended = Preprocessor.Run(Flat("Diesel / Petrol", "")).Extend(rules.ToFormula());
        Assert.Equal(isWarnedOf ? ["CNF5007"] : [], extended.Warnings.Select(warning => warning.Code));
    }

    [Fact]
    public void All_unknown_names_are_listed_in_the_words_of_a_feature_model()
    {
        var session = Preprocessor.Run(Flat("Radar / Bell", "")).OpenSession();
        Assert.Equal(
            "CNF5001: No feature is called 'Rader'. Did you mean 'Radar'? No feature is called 'Horn'.",
            Assert.Throws<CnfException>(() => session.Solve(["Rader", "Bell", "-Horn"])).Message);
    }

    [Fact]
    public void A_false_refusal_gets_an_error_and_no_reason()
    {
        var product = Preprocessor.Run(Flat("A / B", "A | B"), new() { FreezeNamed = true });
        var result = product.Reconstruct(SolverAnswer.Parse("s UNSATISFIABLE"));
        Assert.Equal("CNF3009", Assert.Throws<CnfException>(() => result.ConflictRules).Diagnostic.Code);
    }

    [Fact]
    public void A_result_is_serialised_whatever_its_status()
    {
        var session = Preprocessor.Run(Flat("A", "!A")).OpenSession();
        Assert.Equal(
            """{"Status":2,"Model":null,"Conflict":[2],"ConflictNames":["A"],"IsConflictMinimal":true,"""
            + """ "ConflictRules":[{"Text":"!A","File":null,"Line":6,"Kind":"constraint",""".Trim()
            + """ "Features":["A"],"Description":"Not A"}],""".Trim()
            + """ "AreConflictRulesMinimal":true}""".Trim(),
            JsonSerializer.Serialize(session.Solve(["A"])));
        Assert.StartsWith(
            """{"status":1,"model":{"variableCount":2,"literals":[1,-2],"chosen":["R"]},"conflict":[],""",
            JsonSerializer.Serialize(session.Solve(), JsonSerializerOptions.Web),
            StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private static Formula Flat(string features, string constraint) =>
        Formula.Parse(
            $"features\n R\n  optional\n   {features.Replace(" / ", "\n   ", StringComparison.Ordinal)}\nconstraints\n {constraint}\n");

    private static BigInteger CountOf(Formula formula) => Preprocessor.Run(formula).OpenSession().Count([]);

    private Formula Load(string name, string text)
    {
        _folder.Write(name, text);
        return Formula.Load(_folder[name]);
    }
}
