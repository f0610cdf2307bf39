namespace CnfPrep.Techniques;

internal static class Tune
{
    public static int Get(string name, int value) => Environment.GetEnvironmentVariable("T_" + name) is { } text ? int.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
}
