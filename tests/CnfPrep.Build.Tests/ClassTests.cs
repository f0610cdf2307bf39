namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class ClassTests : BuildTest
{
    private const string Item = """<Cnf Include="car.cnf" ClassName="Shop.event.Car" />""";

    private static readonly string[] Names =
    [
        "Sunroof",
        "sunroof",
        "class",
        "Features",
        "Load",
        "Car",
        "Equals",
        "Heated Seats",
        "Heated_Seats",
        "Heated-Seats",
        "4",
        "-x",
        "a,b",
        "Größe",
        "名前",
        "😀",
        "\"; int x; //",
        "*/ </summary> & <b",
        "a\\u0041\\",
        "line\u2028break\u0085",
        "zero\u200Dwidth",
        "zerowidth",
        "__arglist",
        new('x', 3000),
    ];

    [Fact]
    public void Any_name_gives_a_constant_that_stands_for_its_feature()
    {
        WriteNames(Names);
        Folder.Write("app/Program.cs", """
            using Shop.@event;
            var session = Car.Load().OpenSession();
            foreach (var constant in typeof(Car.Features).GetFields())
                System.Console.Write(session.Solve([(string)constant.GetValue(null)!]).Conflict[0] + " ");
            System.Console.Write(Car.Features.Sunroof + Car.Features.@class);
            """);
        Project(Item + Library, "<OutputType>Exe</OutputType><GenerateDocumentationFile>true</GenerateDocumentationFile>");

        // The editor completes names before the first build, and nothing is preprocessed for that.
        var designTime = Dotnet(
            "app", "msbuild", "-restore", "-t:Compile", "-p:DesignTimeBuild=true", "-p:SkipCompilerExecution=true", "-getItem:Compile")
                .Expect(0);
        Assert.Contains(Items(designTime, "Compile"), item => item["Identity"].EndsWith("car.g.cs", StringComparison.Ordinal));
        Assert.Equal(["car.g.cs"], Files());

        Build("-warnaserror").Expect(0).Says("generate is skipped");
        var numbers = string.Concat(Enumerable.Range(1, Names.Length).Select(number => $"{number} "));
        Assert.Equal(numbers + "Sunroofclass", Dotnet("app", "bin/Debug/net10.0/App.dll").Expect(0).Output);

        var constants = Constants();
        WriteNames(["Moonroof", "Heated.Seats", .. Names[1..]]);
        Build().Expect(1).Says("error CS0117", "'Sunroof'");
        Assert.Equal(["Sunroof"], constants.Except(Constants()));

        IEnumerable<string> Constants() =>
            [.. Read(Outputs + "car.g.cs").Split("public const string ").Skip(1).Select(rest => rest.Split(' ')[0])];
    }

    [Fact]
    public void Keys_are_typed_and_a_table_of_attributes_is_an_input()
    {
        const string Program = """
            var shelf = Shop.Shelf.Load().OpenSession().Configure();
            var oak = shelf.With(Shop.Shelf.Keys.Oak).With(Shop.Shelf.Keys.Width, 80);
            System.Console.Write($"{oak.Count()} {oak.Features["Oak"].Attributes["price"].Number}");
            """;
        Folder.Write("app/shelf.uvl", """
            features
                Shelf
                    optional
                        Oak {label 'Oak & <ash>'}
                        Integer Width {min 40, max 120, step 20}
            constraints
                sum(price) <= 100
            """);
        Folder.Write("app/prices.csv", "feature;price\nOak;99\n");
        Folder.Write("app/Program.cs", Program);
        Project(
            """<Cnf Include="shelf.uvl" Attributes="prices.csv" ClassName="Shop.Shelf" />""" + Library,
            "<OutputType>Exe</OutputType><GenerateDocumentationFile>true</GenerateDocumentationFile>");

        Build("-warnaserror").Expect(0);
        Assert.Equal("1 99", Dotnet("app", "bin/Debug/net10.0/App.dll").Expect(0).Output);
        Assert.Contains("Oak &amp; &lt;ash&gt;", Read(Outputs + "shelf.g.cs"), StringComparison.Ordinal);

        Folder.Write("app/prices.csv", "feature;price\nOak;101\n");
        Build().Expect(0);
        Assert.Equal("0 101", Dotnet("app", "bin/Debug/net10.0/App.dll").Expect(0).Output);

        Folder.Write("app/Program.cs", Program.Replace("80", "\"wide\"", StringComparison.Ordinal));
        Build().Expect(1).Says("Program.cs(2,", "error CS");
        Folder.Write("app/prices.csv", "feature;price\nOac;1\n");
        Build().Expect(1).Says("prices.csv(2,1)", "'Oak'?");
    }

    [Fact]
    public void What_cannot_work_gets_a_clear_message()
    {
        Folder.Write("app/Use.cs", "class Use { object Stack() => Shop.@event.Car.Load(); }");
        Project(Item);
        Build().Expect(1).Says("Add a PackageReference to CnfPrep");
        Project("""<Cnf Include="car.cnf" ClassName="Shop.Car { }" />""");
        Build().Expect(1).Says("error CNF5202: ClassName cannot be 'Shop.Car { }'");
        Project("""<Cnf Include="car.cnf" ClassName="Shop.var" />""");
        Build().Expect(1).Says("error CNF5202: ClassName cannot be 'Shop.var'. C# would take 'var'");

        Project(Item);
        File.Move(Folder["app/App.csproj"], Folder["app/App.vbproj"]);
        Dotnet("app", "build").Expect(1).Says("error CNF8013: ClassName generates C#");
    }

    // Each variable is false, so that assuming its constant gives its number as the conflict.
    private void WriteNames(string[] names) =>
        Folder.Write(
            "app/car.cnf",
            $"p cnf {names.Length} {names.Length}\n"
                + string.Concat(names.Select((name, index) => $"c {index + 1} {name}\n-{index + 1} 0\n")));
}
