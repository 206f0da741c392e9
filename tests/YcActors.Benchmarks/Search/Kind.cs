using System.CommandLine;
using YcActors.Scheduling;

namespace YcActors.Benchmarks.Search;

/// <summary>A row of a benchmark: windows of one traffic and size, by seed.</summary>
internal sealed record Kind(string Name, Func<int, Window> Draw)
{
    public static Kind Of(Traffic traffic, int jobs) => new($"{traffic.Name}-{jobs}", seed => traffic.Draw(jobs, seed));

    /// <summary>An argument that picks rows by name.</summary>
    public static Argument<string[]> Choice(Kind[] kinds) =>
        new Argument<string[]>("rows") { Description = "All, if none is named.", Arity = ArgumentArity.ZeroOrMore }.AcceptOnlyFromAmong([.. kinds.Select(kind => kind.Name)]);

    public static IEnumerable<Kind> Chosen(Kind[] kinds, string[]? names) => kinds.Where(kind => names is null or [] || names.Contains(kind.Name));

    public Kind With(string suffix, Func<Window, Random, Window> change) => new($"{Name}-{suffix}", seed => change(Draw(seed), new(seed)));
}
