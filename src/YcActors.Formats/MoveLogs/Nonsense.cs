using YcActors.Formats.MoveLogs.Estimates;
using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Formats.MoveLogs.Reading;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs;

/// <summary>
/// Findings that no real yard gives. They mean that the log was misread, and a verdict on it would be worthless. Each
/// sign needs many lifts to agree, so that a short or quiet log, or a few slips in a long one, still import.
/// </summary>
internal static class Nonsense
{
    private const int Enough = CranePace.Enough;

    // More cranes than work in one block at once, and fewer bays than nearly any block has.
    private const int Crowd = 5, FewBays = 12;

    // Why a line gave no lift, how many such lines a real log may have for each lift, and the remedy.
    private static readonly (string Reason, int MostForEachLift, string Remedy)[] Unread =
    [
        (Overlaps.NoTime, 1, "Write each as a date and time such as 2026-05-26 17:59:30, or give --date-order."),
        (PastLifts.Unfit, 1, PatternGuess.Advice),
        (PastLifts.Unpaired, 1, "Export every kind of move, with \"Unit Nbr\"."),
        (PastLifts.NoMachine, 4, "Export the moves with \"Fetch CHE Name\" and \"Put CHE Name\" filled in."),
    ];

    /// <summary>Throws a <see cref="BadInputException"/> with each sign that the yard shows.</summary>
    public static void Refuse(ImportedYard yard)
    {
        string?[] signs =
            [MostlyUnread(yard), BaysAsBlocks(yard), OneBlock(yard), LiftedTwice(yard), TooQuick(yard), TooFast(yard)];
        if (signs.OfType<string>().Select(Printable.Of).ToList() is [_, ..] found)
        {
            throw new BadInputException(
                string.Join('\n', found.Prepend("What the import found makes no sense, so it has written nothing.")));
        }
    }

    private static string? MostlyUnread(ImportedYard yard)
    {
        var unread = yard.Findings.LeftOut
            .Join(Unread, each => each.Reason, known => known.Reason, (each, known) => (Lines: each, Known: known))
            .ToList();
        return unread is [var (most, (_, _, remedy)), ..]
            && unread.Sum(each => each.Lines.Moves / each.Known.MostForEachLift) > Math.Max(Enough, yard.Lifts.Count)
                ? $"Most moves cannot be read: {yard.Moves:N0} gave {ImportAccount.Count(yard.Lifts.Count, "lift")}. "
                    + $"{most.Reason}: {most.Moves:N0}, the first in {most.First}. {remedy}"
                : null;
    }

    // When a block's name swallows the bay or the lane, the pattern is a field short. The stack then passes for a bay,
    // or cranes seem to go from block to block in no time.
    private static string? BaysAsBlocks(ImportedYard yard)
    {
        var stubs = yard.Lifts.GroupBy(lift => lift.At.Block, lift => lift.At.Bay)
            .Count(bays => bays.Max() <= FewBays && bays.Key.Count(char.IsDigit) >= 2);
        var hops = yard.Survey.Groups.QuickSteps;
        var sign = stubs >= Math.Max(Enough, 2 * yard.Cranes.Count) && stubs > yard.Blocks / 2
            ? $"{stubs:N0} of {yard.Blocks:N0} blocks have {FewBays} bays or fewer"
            : yard.Survey.Pace.SpeedKmh > YardSurvey.FastestKmh && hops >= Math.Max(Enough, yard.Lifts.Count / 4)
                ? $"cranes change blocks {hops:N0} times, at an impossible {yard.Survey.Pace.SpeedKmh} km/h"
                : null;
        return sign is null || yard.BaySize is ({ }, { }) ? null
            : $"Each bay or lane seems to be taken for a block: {sign}. {Reading(yard, yard.Lifts[0])} "
                + "If the log lacks the lines from the stacks, export every kind of move.";
    }

    private static string? OneBlock(ImportedYard yard)
    {
        var block = yard.Lifts.GroupBy(lift => lift.At.Block).MaxBy(lifts => lifts.Count())!.ToList();
        var crowded = block.GroupBy(lift => lift.Finish.Ticks / TimeSpan.TicksPerHour)
            .Where(hour => hour.DistinctBy(lift => lift.Crane).Count() >= Crowd).Sum(hour => hour.Count());
        return crowded >= Math.Max(2 * Enough, block.Count / 2) && block.Count >= 0.8 * yard.Lifts.Count
            ? $"Nearly all work is in one block: {block.Count:N0} of {yard.Lifts.Count:N0} lifts, by "
                + $"{block.DistinctBy(lift => lift.Crane).Count():N0} cranes. {Reading(yard, block[0])} "
                + "If some of those machines are no gantry cranes, name the others with --cranes."
            : null;
    }

    private static string? LiftedTwice(ImportedYard yard)
    {
        var again = yard.Survey.Steps.FindAll(step => step.Before.Move is { Container: not "" } first
            && (first.Container, first.To) == (step.After.Move.Container, step.After.Move.From) && step.Seconds <= 300);
        return again.Count >= Math.Max(2 * Enough, 0.4 * yard.Lifts.Count)
            ? $"Most boxes seem to be lifted twice: {again.Count:N0} were set down and at once taken on, as from "
                + $"{Printable.Quoted(again[0].After.Position)} in {again[0].After.Move.Where}. If such places are "
                + "lanes, give --positions a pattern that fits only the stacks."
            : null;
    }

    // Drivers confirm several shifts at once, which spoils nothing while shifts are a small part of the work.
    private static string? TooQuick(ImportedYard yard)
    {
        var pace = yard.Survey.Pace;
        return Enum.GetValues<LiftKind>()
            .Where(kind => pace.SecondsOf(kind) <= YardSurvey.QuickestLift && pace.StepsOf(kind)
                >= Math.Max(Enough, yard.Lifts.Count / (kind == LiftKind.Shift ? 3 : 10)))
            .Select(kind => $"A {ImportAccount.NameOf(kind)} seems to take {pace.SecondsOf(kind)} s, and no crane is "
                + $"so quick. See {QuickestOf(kind).Move.Where}. Either a lift stands on two lines, or several "
                + "machines share a name, or the times are not those of the lifts. Export each move once, with "
                + "\"Unit Nbr\", each machine's own name, and times to the minute or better.")
            .FirstOrDefault();

        PastLift QuickestOf(LiftKind kind) =>
            yard.Survey.Steps.Where(step => step.After.Kind == kind).MinBy(step => step.Seconds).After;
    }

    private static string? TooFast(ImportedYard yard) => yard.Survey.Leaps is [var first, ..] leaps
        && leaps.Count >= Math.Max(Enough, yard.Survey.Pace.Gantries / 10)
            ? $"Cranes seem to gantry at over {YardSurvey.FastestKmh} km/h, {leaps.Count:N0} times. "
                + $"{first.After.Crane} ends a lift at {Printable.Quoted(first.Before.Position)}, and another "
                + $"{first.Seconds} s later in {first.After.Move.Where}. If several machines share a name, export "
                + $"each one's own. {Reading(yard, first.After)}"
            : null;

    private static string Reading(ImportedYard yard, PastLift lift) =>
        $"{Printable.Quoted(lift.Position)} was read as block {lift.At.Block}, bay {lift.At.Bay}, by the pattern "
        + $"{yard.Positions.Text}. If that is wrong, give the right one with --positions.";
}
