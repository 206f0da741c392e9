namespace YcActors.App.Tests.Sources;

public class StructureTests
{
    private static readonly List<SourceFile> Source = SourceFile.InRepository();

    [Fact]
    public void The_folders_of_each_project_depend_one_way()
    {
        Assert.Contains(Source, file => file.Types.Contains("Solver") && Source.Any(file.Uses));
        Assert.True(InCycles(Source) is [], string.Join('\n', InCycles(Source)));
    }

    [Fact]
    public void No_two_types_share_a_name() =>
        Assert.True(Namesakes(Source) is [], string.Join('\n', Namesakes(Source)));

    [Fact]
    public void A_cycle_is_found_through_usings_and_through_an_outer_namespace()
    {
        SourceFile[] files =
        [
            new("P/Top.cs", "using P.Middle;\nnamespace P;\ninternal static class Top;"),
            new("P/Middle/Between.cs", "using static P.Low.Bottom;\nnamespace P.Middle;\ninternal enum Between;"),
            new("P/Aside/Reader.cs", "namespace P.Aside;\ninternal record Reader(Top Top);"),
        ];
        SourceFile Bottom(string body) => new("P/Low/Bottom.cs", $"namespace P.Low;\ninternal class Bottom {body}");

        Assert.Empty(InCycles([.. files, Bottom("; // Top")]));
        Assert.Equal(
            ["P/Top.cs uses P/Middle", "P/Middle/Between.cs uses P/Low", "P/Low/Bottom.cs uses P"],
            InCycles([.. files, Bottom("{ Top top; }")]));
    }

    [Fact]
    public void A_name_that_two_projects_use_is_found() => Assert.Equal(
        ["Lift: P/Lift.cs, Q/Jobs.cs"],
        Namesakes([new("P/Lift.cs", "internal struct Lift;"), new("Q/Jobs.cs", "public record struct Lift;")]));

    /// <summary>Each use of a folder from which a way leads back.</summary>
    private static List<string> InCycles(IReadOnlyList<SourceFile> files)
    {
        var uses = (from file in files
                    from other in files
                    where file.Project == other.Project && file.Folder != other.Folder && file.Uses(other)
                    select (File: file, Used: other.Folder)).Distinct().ToList();
        var usedBy = uses.ToLookup(use => use.File.Folder, use => use.Used);

        bool Leads(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && usedBy[from].Any(next => Leads(next, to, seen)));

        var cyclic = uses.Where(use => Leads(use.Used, use.File.Folder, []));
        return [.. cyclic.Select(use => $"{use.File.Path} uses {use.Used}")];
    }

    // The parts of a partial type share a folder, and the compiler allows no other namesakes there.
    private static List<string> Namesakes(IReadOnlyList<SourceFile> files) =>
    [
        .. from file in files
           from type in file.Types
           group file by type into named
           where named.DistinctBy(file => file.Folder).Count() > 1
           select $"{named.Key}: {string.Join(", ", named.Select(file => file.Path))}",
    ];
}
