using YcActors.Formats.Text;

namespace YcActors.Formats;

/// <summary>A place in a file, from 1. The column is a field of a table, or a character of JSON.</summary>
internal readonly record struct Position(int Line, int Column);

/// <summary>Collects a file's faults, so that the user can mend them all in one go.</summary>
internal sealed class Faults(string file, Action<string>? warn = null)
{
    private const int MostShown = 1000;

    private readonly List<(Position At, string Text)> _found = [];

    public int Count => _found.Count;

    public void Add(Position at, string field, string message) => _found.Add((at, Describe(at, field, message)));

    /// <summary>For what does not stop the reading, but must not pass in silence.</summary>
    public void Warn(Position at, string field, string message) => warn?.Invoke(Describe(at, field, message));

    /// <summary>Adds what another file that this one names has wrong.</summary>
    public void Add(BadInputException other) => _found.Add((new Position(int.MaxValue, 0), other.Message));

    /// <summary>For a fault after which nothing more can be read.</summary>
    public BadInputException Fatal(Position at, string message)
    {
        Add(at, "", message);
        return Report();
    }

    /// <summary>For a fault of the file as a whole.</summary>
    public BadInputException Fatal(string message) => new(Printable.Of($"{file}: {message}"));

    public void ThrowIfAny()
    {
        if (Count > 0)
            throw Report();
    }

    private string Describe(Position at, string field, string message) =>
        Printable.Of($"{file}, line {at.Line}, column {at.Column}{(field == "" ? "" : $" ({field})")}: {message}");

    private BadInputException Report()
    {
        var lines = _found.OrderBy(fault => (fault.At.Line, fault.At.Column)).Take(MostShown).Select(fault => fault.Text);
        return new(string.Join('\n', Count > MostShown ? lines.Append($"There are {Count - MostShown} more faults.") : lines));
    }
}
