using System.Collections.Immutable;
using YcActors.Formats.Events;

namespace YcActors.Formats.Sources;

/// <summary>How a source's messages reach us.</summary>
/// <param name="Name">As in the sources file.</param>
internal abstract record Inlet(string Name);

internal sealed record HttpInlet() : Inlet("http");

internal sealed record MqttInlet(string Topic) : Inlet("mqtt");

internal sealed record KafkaInlet(ImmutableArray<string> Topics) : Inlet("kafka");

/// <param name="WholeList">Whether each file is all the open work.</param>
/// <param name="Settle">How long a file must stay as it is to count as written.</param>
internal sealed record FolderInlet(string Path, bool WholeList, TimeSpan Settle) : Inlet("folder");

/// <summary>Makes one event of a message, or of each item that <see cref="Each"/> picks from it.</summary>
internal sealed record EventMapping(EventType Type, ImmutableArray<(EventField Field, Expression Value)> Data)
{
    /// <summary>In a mapping's data this gives the slot, by the terminal's own number for it.</summary>
    public const string Bay = "bay";

    public Expression? Each { get; init; }

    public Expression? When { get; init; }

    public Expression? Id { get; init; }

    public Expression? Time { get; init; }

    /// <summary>Those that read a line, with the one that names the event's subject first.</summary>
    public IEnumerable<Expression> OfLine => Data.OrderBy(entry => !entry.Field.IsRequired)
        .Select(entry => entry.Value).Concat(new[] { When, Id, Time }.OfType<Expression>());
}

/// <summary>One of a terminal's own streams, and how its messages become events.</summary>
internal sealed record Source(string Id, Inlet Inlet, ImmutableArray<EventMapping> Mappings)
{
    public DateOrder? DateOrder { get; init; }

    public bool HasOnlyFixes => Mappings.All(mapping => mapping.Type.Name == "yard.vehicle.located");
}
