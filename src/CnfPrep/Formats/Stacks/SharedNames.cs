using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>
/// Names that come again and again, such as those of files and attributes. Each is spelt out once, after a 1, and is
/// then its position among these, from 2. A 0 is none.
/// </summary>
internal sealed class SharedNames
{
    private const int FirstPosition = 2;

    private readonly OrderedDictionary<string, ModelFile> _names = [];

    public void Write(string? name, StackOutput output)
    {
        var position = name is null ? -1 : _names.IndexOf(name);
        output.Write(name is null ? 0 : position < 0 ? 1 : FirstPosition + position);
        if (name is not null && _names.TryAdd(name, ModelFile.None))
            output.Write(name);
    }

    public void Write(Place place, StackOutput output)
    {
        Write(place.File.Name, output);
        output.Write(place.Line);
    }

    public string? Read(ref StackInput input) => ReadFile(ref input).Name;

    public Place ReadPlace(ref StackInput input) => new(ReadFile(ref input), input.Read(0, int.MaxValue), Column: 1);

    private ModelFile ReadFile(ref StackInput input)
    {
        var code = input.Read(0, FirstPosition + _names.Count - 1);
        if (code != 1)
            return code == 0 ? ModelFile.None : _names.GetAt(code - FirstPosition).Value;
        var name = input.ReadName();
        input.Require(_names.TryAdd(name, new ModelFile(name, name)), "a name is spelt out twice");
        return _names[name];
    }
}
