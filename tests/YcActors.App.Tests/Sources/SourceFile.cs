using System.Text.RegularExpressions;

namespace YcActors.App.Tests.Sources;

/// <summary>What one file declares and names. Its text is enough, since no two types share a name.</summary>
internal sealed partial class SourceFile
{
    private readonly string _namespace;
    private readonly HashSet<string> _usings;
    private readonly HashSet<string> _words;

    /// <param name="path">From <c>src</c>, with forward slashes.</param>
    /// <param name="text">Its C#.</param>
    public SourceFile(string path, string text)
    {
        var code = CommentOrPlainString().Replace(text, "");
        (Path, Project, Folder) = (path, path[..path.IndexOf('/')], path[..path.LastIndexOf('/')]);
        (Types, _usings, _words) = (Find(TypeName(), code), Find(Using(), code), Find(Word(), code));
        _namespace = Find(Namespace(), code).SingleOrDefault("");
    }

    public string Path { get; }

    public string Project { get; }

    public string Folder { get; }

    public HashSet<string> Types { get; }

    public static List<SourceFile> InRepository()
    {
        var src = Paths.InRepository("src");
        return
        [
            .. from file in Directory.EnumerateFiles(src, "*.cs", SearchOption.AllDirectories)
               let path = System.IO.Path.GetRelativePath(src, file).Replace('\\', '/')
               where path.Split('/') is not [_, "bin" or "obj", ..]
               select new SourceFile(path, File.ReadAllText(file)),
        ];
    }

    /// <summary>Its own namespace, and those round it, need no using directive.</summary>
    public bool Uses(SourceFile other) => _usings.Contains(other._namespace)
        || ($"{_namespace}.".StartsWith($"{other._namespace}.", StringComparison.Ordinal)
            && _words.Overlaps(other.Types));

    private static HashSet<string> Find(Regex pattern, string code) =>
        [.. pattern.Matches(code).Select(match => match.Groups[1].Value)];

    [GeneratedRegex("""//.*|(?<!\$)"[^"{}\n]*["]""")]
    private static partial Regex CommentOrPlainString();

    [GeneratedRegex(@"(?m)^(?:public|internal)[a-z ]* (?:class|record|struct|enum|interface) ([A-Z]\w*)")]
    private static partial Regex TypeName();

    [GeneratedRegex(@"(?m)^using (?:(?<1>[\w.]+)|static (?<1>[\w.]+)\.\w+);")]
    private static partial Regex Using();

    [GeneratedRegex(@"(?m)^namespace ([\w.]+);")]
    private static partial Regex Namespace();

    [GeneratedRegex(@"(?<![\w.])([A-Z]\w*)")]
    private static partial Regex Word();
}
