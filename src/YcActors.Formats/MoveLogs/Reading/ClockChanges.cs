using YcActors.Formats.Times;
using YcActors.Yard;
using static System.FormattableString;

namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>
/// A log in local time loses an hour when the clocks go forward, and has two hours' work in one when they go back.
/// Taken as it stands, that hour makes the crews seem to keep trucks waiting for the rest of the night.
/// </summary>
internal static class ClockChanges
{
    // Fewer moves than this make no queue, in whichever of the two hours they are put.
    private const int Crowd = 20;

    // How many times the work of the hours beside it an hour must have, to be taken for two or to be in doubt.
    private const double Doubled = 1.6, Swollen = 1.3;

    private const string Remedy = "Add --time-zone with the terminal's zone, such as --time-zone Europe/Berlin.";

    /// <summary>Turns the moves' times into UTC, and gives those whose moment is known.</summary>
    public static List<Move> Apply(List<Move> moves, TimeZoneInfo zone, Findings findings)
    {
        var unknown = new HashSet<Move>();
        foreach (var file in Files(moves))
        {
            var showings = file.ConvertAll(move => move.CompletedIn(zone));
            var moments = RepeatedHour.Unfold(showings);
            var repeated = file.Where((_, at) => showings[at].IsRepeated).ToList();
            if (repeated is [var first, ..])
            {
                var cause = Invariant($"The clocks went back on {first.Completed:yyyy-MM-dd}, so an hour came twice.");
                if (moments is not null)
                    findings.Find($"{cause} The order of the lines tells its {repeated.Count:N0} moves apart.");
                else if (repeated.Count < Crowd)
                    findings.Assume($"{cause} Its moves are taken to be in the first, as in {first.Where}.");
                else
                    LeaveOut(repeated, cause);
            }

            foreach (var (at, move) in file.Index())
                move.TellInUtc(zone, moments?[at] ?? showings[at].First);
        }

        return moves.FindAll(move => !unknown.Contains(move));

        void LeaveOut(List<Move> repeated, string cause)
        {
            var advice = $"{cause} Export the moves in the order in which they were made, or with UTC offsets.";
            unknown.UnionWith(repeated.Count < moves.Count ? repeated : throw new BadInputException(advice));
            findings.Assume(advice);
            repeated.ForEach(move => findings.LeaveOut(move, "In the hour that the clocks showed twice"));
        }
    }

    /// <summary>With no zone given: speaks up if the log shows signs of a change of any country's clocks.</summary>
    public static void Suspect(List<Move> moves, Findings findings)
    {
        var files = Files(moves.Where(move => move.IsInLocalTime)).ToList();
        var hours = files.SelectMany(file => file).CountBy(move => HourOf(move.Completed!.Value)).ToDictionary();
        int MovesIn(DateTime hour) => hours.GetValueOrDefault(hour);
        int[] Beside(DateTime hour) => [MovesIn(hour.AddHours(-1)), MovesIn(hour.AddHours(1))];

        var changes = ChangesOn(hours.Keys.Select(hour => hour.Date).Distinct()).ToList();
        foreach (var (hour, _) in changes.Where(change => change.IsBack))
        {
            var beside = Beside(hour).Max();
            var sign = files.Exists(file => RunsThroughTwice(file, hour)) ? "the log runs through that hour twice"
                : beside >= Crowd && MovesIn(hour) >= Doubled * beside
                    ? $"that hour has {MovesIn(hour):N0} moves, and those beside it at most {beside:N0}"
                    : null;
            if (sign is not null)
            {
                throw new BadInputException(
                    Invariant($"The clocks seem to have gone back, and shown {hour:yyyy-MM-dd HH:mm} twice: {sign}. ")
                    + $"Its waits would be wrong, so the import has written nothing. {Remedy}");
            }
        }

        var doubts = changes.FindAll(change => change.IsBack
            ? MovesIn(change.Hour) > Swollen * Beside(change.Hour).Max()
            : MovesIn(change.Hour) == 0 && Beside(change.Hour).Min() > 0);
        if (doubts is [var (when, isBack), ..])
        {
            var change = Invariant($"{(isBack ? "back" : "forward")} at about {when:yyyy-MM-dd HH:mm}");
            findings.Assume($"This terminal did not put its clocks {change}, as some countries did. If it did, that "
                + $"night's waits are wrong. {Remedy}");
        }
    }

    private static IEnumerable<List<Move>> Files(IEnumerable<Move> moves) =>
        moves.Where(move => move.Completed is not null).GroupBy(move => move.Source).Select(file => file.ToList());

    private static DateTime HourOf(DateTime time) => time.Date.AddHours(time.Hour);

    // The hours that some zone's clocks repeat or skip on these days.
    private static IEnumerable<(DateTime Hour, bool IsBack)> ChangesOn(IEnumerable<DateTime> days) => (
        from day in days
        from zone in TimeZoneInfo.GetSystemTimeZones(skipSorting: true)
        where zone.MomentOf(day.AddHours(-1)).Offset != zone.MomentOf(day.AddHours(25)).Offset
        from hour in Enumerable.Range(0, 24).Select(hours => day.AddHours(hours))
        let showings = zone.ShowingsOf(hour)
        where showings.IsRepeated || showings.First.In(zone).DateTime != hour
        select (hour, showings.IsRepeated)).Distinct().Order();

    // Lines that are in order, but for one long step the other way within this hour.
    private static bool RunsThroughTwice(List<Move> file, DateTime hour)
    {
        var near = file.Select(move => move.Completed!.Value).Where(time => (time - hour).Duration().TotalHours < 3)
            .ToList();
        var steps = near.Zip(near.Skip(1), (time, next) => (time, next, (next - time).TotalMinutes)).ToList();
        var direction = Math.Sign(steps.Sum(step => Math.Sign(step.TotalMinutes)));
        return steps.FindAll(step => step.TotalMinutes * direction < -30) is [var jump]
            && HourOf(jump.time) == hour && HourOf(jump.next) == hour;
    }
}
