using System.Text.RegularExpressions;
using Mono.Cecil;

namespace CnfPrep.Tests;

/// <summary>Which of the library's folders use which, going by the compiled code, where no name can mislead.</summary>
internal static class EngineFolders
{
    public const string TypeDeclaration = @"(?:public|internal|private)[a-z ]* (?:class|struct|record|enum|interface) ([A-Z]\w*)";

    public static string Root { get; } = Path.Combine(Outside.RepositoryRoot, "src", "CnfPrep");

    /// <summary>The folder of each type, to two levels, such as <c>Engine/Search</c>.</summary>
    public static Dictionary<string, string> OfTypes { get; } = (
        from file in SourcesUnder(Root)
        from Match type in Regex.Matches(File.ReadAllText(file), "^" + TypeDeclaration, RegexOptions.Multiline)
        let folders = Path.GetRelativePath(Root, file).Split(Path.DirectorySeparatorChar).SkipLast(1)
        select (type.Groups[1].Value, string.Join('/', folders.Take(folders.First() == "Library" ? 1 : 2))))
        .Distinct()
        .ToDictionary();

    /// <summary>Each pair of types of which the first names the second.</summary>
    public static List<(string User, string Used)> Uses()
    {
        using var module = ModuleDefinition.ReadModule(typeof(Formula).Assembly.Location);
        var uses =
            from type in module.GetTypes()
            from used in NamedBy(type).SelectMany(Parts)
            where used.Scope == module
            select (User: OutermostName(type), Used: OutermostName(used));
        return [.. uses.Where(use => OfTypes.ContainsKey(use.User) && OfTypes.ContainsKey(use.Used)).Distinct()];
    }

    public static IEnumerable<string> SourcesUnder(string folder) =>
        from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        where !Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar).Any(part => part is "obj" or "bin")
        select file;

    private static IEnumerable<TypeReference> NamedBy(TypeDefinition type) =>
    [
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.Select(method => method.ReturnType),
        .. type.Methods.SelectMany(method => method.Parameters).Select(parameter => parameter.ParameterType),
        .. type.Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand as TypeReference ?? (instruction.Operand as MemberReference)?.DeclaringType)
            .OfType<TypeReference>(),
    ];

    private static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        GenericParameter => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification built => Parts(built.ElementType),
        _ => [type],
    };

    private static string OutermostName(TypeReference type) =>
        type.IsNested ? OutermostName(type.DeclaringType) : type.Name.Split('`')[0];
}
