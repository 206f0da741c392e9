using System.Text.RegularExpressions;

namespace YcActors.App.Tests.Sources;

public sealed partial class ManualTests
{
    private static readonly string Readme = Paths.InRepository("README.md");
    private static readonly string[] Pages = Directory.GetFiles(Paths.InRepository("docs"), "*.md");

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist() => Assert.Empty(
        from page in Pages.Append(Readme)
        from Match link in Link().Matches(File.ReadAllText(page))
        let file = link.Groups["file"].Value is [_, ..] name ? Path.Combine(Path.GetDirectoryName(page)!, name) : page
        let heading = link.Groups["heading"].Value
        where !Path.Exists(file) || (heading != "" && !Headings(file).Contains(heading))
        select $"{Path.GetFileName(page)}: {link.Value}");

    [Fact]
    public void The_readme_lists_every_page() =>
        Assert.All(Pages, page => Assert.Contains($"](docs/{Path.GetFileName(page)}) |", File.ReadAllText(Readme)));

    private static IEnumerable<string> Headings(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(line => Punctuation().Replace(line.TrimStart('#', ' '), "").Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)#?(?<heading>[^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
