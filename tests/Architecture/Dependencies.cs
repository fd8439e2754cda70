using System.Text.RegularExpressions;
using Mono.Cecil;

namespace SpannerVerify.Tests;

/// <summary>A top-level type of the product, and the folder under src that declares it.</summary>
internal sealed record Declaration(string Name, string Namespace, bool IsPublic, string Folder, string Path)
{
    public string FullName => $"{Namespace}.{Name}";

    public string Project => Folder.Split('/')[0];
}

/// <summary>One type's use of another. A use of public members alone is free from another project.</summary>
internal sealed record Use(Declaration User, Declaration Used, bool IsOfApi)
{
    public bool CrossesProjects => User.Project != Used.Project;

    public override string ToString() => $"{User.Folder} -> {Used.Folder}: {User.Name} uses {Used.Name}";
}

/// <summary>
/// Finds which type uses which. It reads the compiled code, so a use counts however it is spelled. Constants leave no
/// trace there, so it looks for those in the source.
/// </summary>
internal static class Dependencies
{
    private static readonly Regex TypeDeclaration = new(
        @"^(public|internal) [a-z ]*?(?:class|struct|interface|enum|record(?! struct)|delegate \S+) (\w+)",
        RegexOptions.Multiline);

    public static (string Path, string Folder, string Text)[] Files { get; } =
    [
        .. from path in Directory.GetFiles(Repo.File("src"), "*.cs", SearchOption.AllDirectories)
           let folder = Path.GetRelativePath(Repo.File("src"), Path.GetDirectoryName(path)).Replace('\\', '/')
           where !folder.Split('/').Any(part => part is "obj" or "bin")
           select (path, folder, File.ReadAllText(path)),
    ];

    public static Declaration[] Types { get; } =
    [
        .. from file in Files
           let space = Regex.Match(file.Text, @"^namespace (.+);", RegexOptions.Multiline).Groups[1].Value
           from match in TypeDeclaration.Matches(file.Text)
           let isPublic = match.Groups[1].Value == "public"
           select new Declaration(match.Groups[2].Value, space, isPublic, file.Folder, file.Path),
        new Declaration("Program", "SpannerVerify.Cli", IsPublic: false, "Cli", Path: null),
    ];

    public static Use[] Uses { get; } = [.. CompiledUses().Concat(SourceUses()).Distinct()];

    public static string NamespaceOf(string folder) => "SpannerVerify." + folder.Replace('/', '.');

    public static string AssemblyOf(string project) => project == "Cli" ? "spannerverify" : NamespaceOf(project);

    /// <summary>The constants that a file names through their type, and the types that it imports whole.</summary>
    private static IEnumerable<Use> SourceUses()
    {
        var constants = (
            from file in Files
            from type in Types.Where(type => type.Path == file.Path)
            from match in Regex.Matches(file.Text, @"(public|internal) const \S+ (\w+)")
            let isApi = type.IsPublic && match.Groups[1].Value == "public"
            select (Name: $"{type.Name}.{match.Groups[2].Value}", type, isApi)).ToLookup(constant => constant.Name);
        foreach (var user in Types.Where(type => type.Path is not null).DistinctBy(type => type.Path))
        {
            string code = Regex.Replace(File.ReadAllText(user.Path), @"(?m)^\s*//.*", "");
            var named = Regex.Matches(code, @"\b(?=(\w+\.\w+))").SelectMany(match => constants[match.Groups[1].Value]);
            foreach (var (_, used, isApi) in named)
                yield return new Use(user, used, isApi);
            var imported = Regex.Matches(code, @"using (?:static|\w+ =) ([\w.]+);")
                .SelectMany(match => Types.Where(type => type.FullName == match.Groups[1].Value));
            foreach (var used in imported)
                yield return new Use(user, used, used.IsPublic);
        }
    }

    private static IEnumerable<Use> CompiledUses()
    {
        var declared = Types.ToLookup(type => type.Path is null ? type.Name : type.FullName);
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        foreach (string project in Types.Select(type => type.Project).Distinct())
        {
            string path = Path.Combine(AppContext.BaseDirectory, AssemblyOf(project) + ".dll");
            using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
            foreach (var type in module.GetTypes())
            {
                if (Find(type) is not { } user)
                {
                    // What the compiler adds lies outside our namespaces.
                    if (type.Namespace.StartsWith("SpannerVerify", StringComparison.Ordinal))
                        throw new InvalidOperationException($"Declare {type.FullName} as internal or public.");
                    continue;
                }

                foreach (var reference in References(type).SelectMany(WithTypeArguments))
                {
                    if (Find(reference as TypeReference ?? reference.DeclaringType) is { } used)
                        yield return new Use(user, used, IsOfApi: used.IsPublic && !IsInternal(reference));
                }
            }
        }

        Declaration Find(TypeReference type) => type.GetElementType() is { IsNested: true } nested
            ? Find(nested.DeclaringType)
            : declared[type.GetElementType().FullName.Split('`')[0]].FirstOrDefault();
    }

    private static bool IsInternal(MemberReference member) => member switch
    {
        MethodReference method => method.Resolve() is { IsAssembly: true },
        FieldReference field => field.Resolve() is { IsAssembly: true },
        _ => false,
    };

    private static IEnumerable<MemberReference> References(TypeDefinition type) =>
        new[] { type.BaseType }.OfType<MemberReference>()
            .Concat(type.Interfaces.Select(implemented => implemented.InterfaceType))
            .Concat(type.Fields.Select(field => field.FieldType))
            .Concat(type.Methods.Select(method => method.ReturnType))
            .Concat(type.Methods.SelectMany(method => method.Parameters).Select(parameter => parameter.ParameterType))
            .Concat(type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
                .Select(instruction => instruction.Operand).OfType<MemberReference>());

    private static IEnumerable<MemberReference> WithTypeArguments(MemberReference reference)
    {
        IEnumerable<MemberReference> parts = reference switch
        {
            IGenericInstance generic => generic.GenericArguments,
            TypeSpecification wrapper => [wrapper.ElementType],
            { DeclaringType: GenericInstanceType owner } => [owner],
            _ => [],
        };
        return parts.SelectMany(WithTypeArguments).Prepend(reference);
    }
}
