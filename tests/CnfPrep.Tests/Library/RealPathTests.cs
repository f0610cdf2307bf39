using CnfPrep.Foundation;

namespace CnfPrep.Tests.Library;

public sealed class RealPathTests
{
    // This is how .NET reports a volume that Windows has mounted in a folder.
    [Fact]
    public void A_link_to_a_volume_name_is_not_followed()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link takes a privilege there.");
        using var folder = new ScratchFolder();
        File.CreateSymbolicLink(folder["drive"], @"Volume{0b1ad2c4-0000-0000-0000-100000000000}\");
        Assert.EndsWith("/drive/out.cnf", RealPath.Of(folder["drive/out.cnf"]).FullName, StringComparison.Ordinal);
    }
}
