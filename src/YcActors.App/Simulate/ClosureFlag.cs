using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.App.Simulate;

/// <summary>Reads <c>--close 3A:5-15@1h+30m,all@4h+20m</c>.</summary>
internal static partial class ClosureFlag
{
    public const string Description =
        "Closes a block or some of its bays, after a time and for a time: 3A@1h+30m or 3A:5-15@1h+30m. "
        + "all@4h+20m stops all cranes. Put commas between several.";

    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    public static ImmutableArray<PlannedClosure> Parse(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is { Length: <= Closures.MostInRow } parts
            ? [.. parts.Select(One)]
            : throw new BadInputException($"There may be {Closures.MostInRow} closures at most.");

    public static ImmutableArray<PlannedClosure> Checked(ImmutableArray<PlannedClosure> closures, Terminal terminal)
    {
        foreach (var (block, bays, _, _) in closures.Where(closure => closure.Block is not null))
        {
            var last = bays?.To ?? 1;
            if (terminal.Locate(new(block!, terminal.Positions?.SlotOf(last) ?? last)).Refusal is { } nowhere)
                throw new BadInputException(Printable.Of($"--close: {nowhere.Reason}."));
        }

        return closures;
    }

    private static PlannedClosure One(string text)
    {
        var parts = Form().Match(text).Groups;
        int Bay(string end) => int.Parse(parts[end].ValueSpan, CultureInfo.InvariantCulture);
        (int From, int To)? bays = parts["first"].Success ? (Bay("first"), Bay("last")) : null;
        var block = parts["block"].Value is var name && name == "all" && bays is null ? null : name;
        return (Durations.Parse(parts["at"].Value), Durations.Parse(parts["for"].Value)) is ({ } at, { } length)
            && length > TimeSpan.Zero && length <= Longest && !(bays?.To < bays?.From)
                ? new(block, bays, at, at + length)
                : throw new BadInputException(
                    $"{Printable.Quoted(text)} is not allowed. Write it as in 3A:5-15@1h+30m, for a day at most.");
    }

    [GeneratedRegex(
        "^(?<block>[^@]+?)(:(?<first>[1-9][0-9]{0,5})-(?<last>[1-9][0-9]{0,5}))?@(?<at>[^+]+)[+](?<for>.+)$")]
    private static partial Regex Form();
}
