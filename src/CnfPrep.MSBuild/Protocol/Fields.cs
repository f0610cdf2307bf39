using System.Text;

namespace CnfPrep.MSBuild.Protocol;

/// <summary>
/// The line format of job files, replies and receipts: fields between tabs, with tabs, line ends and backslashes
/// escaped.
/// </summary>
internal static class Fields
{
    private const string Special = "\\\t\n\r";
    private const string Escapes = "\\tnr";

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static string Join(params string[] fields)
    {
        var line = new StringBuilder();
        for (var i = 0; i < fields.Length; i++)
        {
            if (i > 0)
                line.Append('\t');
            foreach (var character in fields[i])
            {
                var special = Special.IndexOf(character);
                if (special >= 0)
                    line.Append('\\').Append(Escapes[special]);
                else
                    line.Append(character);
            }
        }

        return line.ToString();
    }

    public static string[] Split(string line) => Array.ConvertAll(line.Split('\t'), Unescape);

    private static string Unescape(string field)
    {
        var text = new StringBuilder();
        for (var i = 0; i < field.Length; i++)
        {
            var escape = field[i] == '\\' && i + 1 < field.Length ? Escapes.IndexOf(field[++i]) : -1;
            text.Append(escape >= 0 ? Special[escape] : field[i]);
        }

        return text.ToString();
    }
}
