using System.Globalization;
using YcActors.Formats.Tables;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;
using YcActors.Yard.Timings;

namespace YcActors.Formats.JobLists;

/// <summary>Writes lifts from the history as a job list, with what the real cranes did.</summary>
internal static class RecordedList
{
    private const string Columns = "id,arrival,block,slot,kind,stack,tier,container,vehicle,service,weight,due,after,"
        + "recordedCrane,recordedFinish,arrivalBasis,start,waitSeconds";

    // These come after the position, so that no released column changes its place.
    private const string VesselColumns = "work,vessel,quayCrane,sequence,handedOverAt";

    /// <param name="lifts">
    /// In the order in which they finished. Those that no known crane made are left out, but another machine's lift
    /// for a quay crane stands with no place.
    /// </param>
    public static void Write(IEnumerable<PastJob> lifts, Terminal terminal, TextWriter output)
    {
        var (used, listedAs) = (new HashSet<string>(), new Dictionary<string, string>());
        var lastRehandleFor = new Dictionary<string, string>();
        output.Write($"{Columns}{(terminal.Positions is null ? "" : ",position")},{VesselColumns}\n");
        foreach (var lift in lifts.Where(lift => lift.Crane is not null))
        {
            var isOthers = terminal.IsOtherMachine(lift.Crane);
            if (isOthers && (lift.QuayCrane is null || lift.HandedOverAt is null))
                continue;

            // In a list each job has its own id, and may come only after another of the list.
            var id = Enumerable.InfiniteSequence(2, 1).Select(life => $"{lift.Id}#{life}").Prepend(lift.Id)
                .First(used.Add);
            var after = lastRehandleFor.Remove(lift.Id, out var rehandle)
                ? rehandle
                : listedAs.GetValueOrDefault(lift.After ?? "");
            if (!isOthers)
                listedAs[lift.Id] = id;
            if (lift.For is { } pick)
                lastRehandleFor[pick] = id;
            var texts = ValuesOf(lift, id, after, terminal).Select(value => TextOf(value, terminal.TimeZone));
            output.Write($"{string.Join(',', texts)}\n");
        }
    }

    private static object?[] ValuesOf(PastJob lift, string id, string? after, Terminal terminal)
    {
        var takes = Learning.IsCredible(terminal, lift) ? lift.Took : lift.Service;
        var start = lift.Start ?? lift.Time - (takes ?? terminal.ServiceOf(lift.Kind));
        var isFromLift = lift.ArrivalSource != ArrivalSource.Observed && !(lift.Arrival < start);
        var place = terminal.IsOtherMachine(lift.Crane) ? (Place?)null : lift.Place;
        return
        [
            id, Yard.Times.Earlier(lift.Arrival ?? start, start), place?.Block, place?.Slot,
            lift.Kind?.ToString().ToLowerInvariant(), lift.Stack, lift.Tier, lift.Container, lift.Vehicle,
            takes <= TimeSpan.FromSeconds(Limits.ServiceSeconds.Most) ? takes : null, lift.Weight, lift.Due, after,
            lift.Crane, lift.Time, isFromLift && lift.Kind != LiftKind.Shift ? "lift" : null, lift.Start,
            lift.WaitSeconds,
            .. terminal.Positions is null ? [] : new[] { place is null ? null : terminal.NameOf(lift.Place) },
            lift.Work?.ToString().ToLowerInvariant(), lift.Vessel, lift.QuayCrane, lift.Sequence, lift.HandedOverAt,
        ];
    }

    private static string? TextOf(object? value, TimeZoneInfo? zone) => value switch
    {
        string text => DelimitedText.Field(text),
        DateTimeOffset time when zone is not null =>
            time.In(zone).ToString("yyyy-MM-dd'T'HH:mm:ss.FFFzzz", CultureInfo.InvariantCulture),
        DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture),
        TimeSpan span => Text.Numbers.Format(span.TotalSeconds),
        double number => Text.Numbers.Format(number),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
