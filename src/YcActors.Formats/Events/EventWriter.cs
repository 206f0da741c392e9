using System.Text.Json;
using System.Text.Json.Serialization;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Events;

/// <summary>An event that is ready to be sent.</summary>
internal sealed record WrittenEvent(
    string Specversion, string Id, string Source, string Type, DateTimeOffset Time, object Data);

/// <summary>Writes commands as the CloudEvents that <see cref="EventTypes"/> reads.</summary>
internal static class EventWriter
{
    // An unknown detail is left out, because a null would clear it.
    private static readonly JsonSerializerOptions Options =
        new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    private static readonly Dictionary<Type, EventType> Types =
        EventTypes.All.ToDictionary(type => type.Blank(default).GetType());

    public static byte[] Batch(IEnumerable<WrittenEvent> events) =>
        JsonSerializer.SerializeToUtf8Bytes(events, Options);

    public static WrittenEvent Write(string source, string id, Command command)
    {
        var type = Types[command.GetType()];
        var time = (command as LocateVehicle)?.Fix.Time ?? (command as PassGate)?.At ?? ((TimedCommand)command).At;
        var cleared = (command as AnnounceJob)?.Cleared ?? JobDetails.None;
        var data = type.Fields.Where(field => field.Write(command) is not null || (field.Clears & cleared) != 0)
            .ToDictionary(field => field.Name, field => AsJson(field.Write(command)));
        return new("1.0", id, source, type.Name, time, data);
    }

    private static object? AsJson(object? value) => value switch
    {
        Enum name => name.ToString().ToLowerInvariant(),
        TimeSpan span => span.TotalSeconds,
        Leaving leaves => (object?)leaves.Time ?? leaves.Rank,
        Spot { Place: var at } to => new { at.Block, Slot = at.Slot > 0 ? at.Slot : (int?)null, to.Stack, to.Tier },
        _ => value,
    };
}
