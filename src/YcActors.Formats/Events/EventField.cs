using System.Reflection;
using YcActors.Yard;
using YcActors.Yard.Jobs;

namespace YcActors.Formats.Events;

[Flags]
internal enum JsonKinds { String = 1, Integer = 2, Number = 4, Object = 8, Boolean = 16 }

/// <summary>One field of an event's data: how it is described, read into a command and written from one.</summary>
internal sealed record EventField(
    string Name, JsonKinds Kinds, Func<Command, EventFields, Command> Read, Func<Command, object?> Write)
{
    public string? Description { get; init; }

    public bool IsRequired { get; init; }

    public bool IsTime { get; init; }

    /// <summary>The detail of a job that a null here clears.</summary>
    public JobDetails Clears { get; init; }

    public static EventField Required(EventField field) => field with { IsRequired = true };

    public static EventField Id(string name) => Plain(name, JsonKinds.String, data => data.OptionalNewId(name));

    /// <summary>An id that only refers to something, which may have been stored under an earlier rule.</summary>
    public static EventField KnownId(string name) => Plain(name, JsonKinds.String, data => data.OptionalId(name));

    public static EventField Time(string name) =>
        Plain(name, JsonKinds.String, data => data.OptionalTime(name)) with { IsTime = true };

    /// <summary>A field that is the command's property of the same name, or the one that is given.</summary>
    public static EventField Plain(
        string name, JsonKinds kinds, Func<EventFields, object?> read, string? property = null)
    {
        property ??= char.ToUpperInvariant(name[0]) + name[1..];
        PropertyInfo In(Command command) => command.GetType().GetProperty(property)!;

        // The command is still being made, so nobody sees it change.
        Command Read(Command command, EventFields data)
        {
            if (read(data) is { } value)
                In(command).SetValue(command, value);
            return command;
        }

        return new(name, kinds, Read, command => In(command).GetValue(command));
    }

    /// <summary>One of some fields that are read together, such as a block and a slot. The first reads all.</summary>
    public static EventField Part<T>(
        string name, JsonKinds kinds, Func<T, object?> write, Func<T, EventFields, T>? read = null)
        where T : Command =>
        new(name, kinds, (command, data) => read?.Invoke((T)command, data) ?? command, command => write((T)command));
}
