using System.Globalization;
using System.Text.Json;
using YcActors.Formats.Text;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;
using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Events;

/// <summary>Reads the fields of <see cref="EventTypes"/> that have rules of their own.</summary>
internal static class FieldRules
{
    public static AnnounceJob WithPlace(AnnounceJob job, EventFields data)
    {
        var isLookedUp = job.Kind != LiftKind.Drop && data.Find("containerId") is not null && !data.HasPlace();
        var spot = isLookedUp ? new Spot(default) : data.Spot();
        return job with
        {
            Place = spot.Place,
            Spot = (spot.Stack ?? spot.Tier) is null ? null : spot with { Size = Spot.Short },
            Size = spot.IsLong ? spot.Size : null,
        };
    }

    // One crane cannot take a box out of its row, and only a shift has a destination.
    public static AnnounceJob WithDestination(AnnounceJob job, EventFields data)
    {
        var (from, to) = (job.Place, data.Destination(job.Place));
        var fault = to is null ? null
            : job.Kind is LiftKind.Pick or LiftKind.Drop ? "only a shift has one"
            : data.Terminal is not { } terminal || to.Place.Block is null || to.Place.Slot == 0 ? null
            : BayRules.NoSuch(terminal, to) is { } nowhere ? nowhere.Reason
            : from.Block is null || terminal.RowOfBlock(from.Block) == terminal.RowOfBlock(to.Place.Block) ? null
            : "it is in another row";
        if (fault is not null)
            data.Warn($"\"to\" was ignored: {fault}.");
        return fault is null ? job with { To = to } : job;
    }

    public static T? Named<T>(JsonElement name)
        where T : struct, Enum => Choices.Named<T>(name.GetString()!);

    // A sender may have a "work" of its own, in which a drop is a "load". Then the kind stands.
    public static AnnounceJob WithWork(AnnounceJob job, EventFields data)
    {
        var work = data.Lenient("work", Works.InWords, Named<Work>);
        if (work?.Kind() is not { } implied || implied == (job.Kind ?? implied))
            return job with { Work = work, Kind = job.Kind ?? work?.Kind() };
        data.Warn("\"work\" does not agree with \"kind\", and was ignored.");
        return job;
    }

    public static string? LenientName(this EventFields data, string name) =>
        data.Lenient(name, $"a name of at most {EventFields.LongestId} characters", value =>
            EventFields.CheckedId(name, value.GetString()));

    public static double? SequenceOf(JsonElement value) =>
        double.TryParse(EventFields.TextOf(value) ?? value.GetRawText(), CultureInfo.InvariantCulture, out var place)
        && Limits.Sequence.Contains(place)
            ? place
            : null;

    public static object? ServiceIn(EventFields data) =>
        data.OptionalNumber("serviceSeconds", Limits.ServiceSeconds) is { } takes ? TimeSpan.FromSeconds(takes) : null;

    // What an announcement passes over with a warning would put a box in the wrong place, and is refused.
    public static PlaceBox WithSpot(PlaceBox box, EventFields data) => data.Spot() switch
    {
        { Stack: null } => throw new FieldException("stack", "must be a letter, or a number from 1 to 99"),
        { Tier: null } when data.Find("tier") is not null =>
            throw new FieldException("tier", "must be a whole number from 1 to 99"),
        var spot => box with { Spot = spot, Size = spot.IsLong ? spot.Size : null },
    };

    public static object? StrictSize(EventFields data) =>
        data.Find("size") is null ? null : data.Size() ?? throw new FieldException("size", "must be 20, 40 or 45");

    public static Cargo? Cargo(this EventFields data)
    {
        T? Read<T>(string name, string expected, Func<string, T?> read) =>
            data.Lenient(name, expected, value => read(EventFields.TextOf(value) ?? value.GetRawText()));
        var cargo = new Cargo(
            Read("isoType", "a code such as 45R1", CargoWords.TypeIn),
            Read("reefer", "true or false", CargoWords.FlagIn),
            Read("imdg", "a class such as 5.1, true or false", CargoWords.ClassIn),
            Read("outOfGauge", "true or false", CargoWords.FlagIn));
        return cargo == new Cargo() ? null : cargo;
    }

    public static int? FeetOf(Cargo cargo) =>
        BoxSizes.FeetIn(cargo.IsoType ?? "") is (Spot.Short or Spot.Long or Spot.Longest) and var feet ? feet : null;

    public static LocateVehicle WithFix(LocateVehicle seen, EventFields data)
    {
        var point = new GeoPoint(data.Number("lat", Limits.Latitude), data.Number("lon", Limits.Longitude));
        return seen with { Fix = new(seen.Fix.Time, point, data.OptionalNumber("speedKmh", new(0, 1000))) };
    }
}
