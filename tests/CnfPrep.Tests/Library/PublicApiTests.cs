using PublicApiGenerator;

namespace CnfPrep.Tests.Library;

public class PublicApiTests
{
    [Fact]
    public void The_public_surface_is_the_recorded_one()
    {
        var recorded = Path.Combine(Outside.RepositoryRoot, "src", "CnfPrep", "PublicApi.txt");
        var actual = typeof(Formula).Assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false })
            .ReplaceLineEndings("\n")
            + "\n";
        var received = Path.Combine(AppContext.BaseDirectory, "PublicApi.txt");
        File.WriteAllText(received, actual);

        Assert.True(
            File.ReadAllText(recorded) == actual,
            $"The public API changed. Nothing may be taken away; to record an addition, copy {received} over {recorded}.");
    }
}
