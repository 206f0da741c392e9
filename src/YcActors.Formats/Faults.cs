using YcActors.Formats.Text;

namespace YcActors.Formats;

/// <summary>A place in a file, from 1. The column is a field of a table, or a character of JSON.</summary>
internal readonly record struct Position(int Line, int Column);

/// <summary>Collects a file's faults, so that the user can mend them all in one go.</summary>
internal sealed class Faults(string file, Action<string>? warn = null)
{
    private const int MostShown = 1000, MostWarnings = 100;

    private readonly HashSet<string> _warnings = [], _warnedFields = [];
    private List<(Position At, string Text)> _found = [];

    public string File => file;

    public int Count { get; private set; }

    public void Add(Position at, string field, string message) => Keep(at, Describe(at, field, message));

    /// <summary>Adds what another file that this one names has wrong.</summary>
    public void Add(BadInputException other) => Keep(new Position(int.MaxValue, 0), other.Message);

    /// <summary>For what does not stop the reading, but must not pass in silence.</summary>
    public void Warn(Position at, string field, string message)
    {
        if (Describe(at, field, message) is var text && _warnings.Count <= MostWarnings && _warnings.Add(text))
            warn?.Invoke(_warnings.Count <= MostWarnings ? text : Printable.Of($"{file}: There are more warnings."));
    }

    /// <summary>For what may be so in every row. A column has one such warning for each advice at the end.</summary>
    public void WarnOnce(Position at, string field, string message)
    {
        if (_warnedFields.Add(field + message[(message.LastIndexOf(". ", StringComparison.Ordinal) + 1)..]))
            Warn(at, field, message);
    }

    public void AddOrWarn(bool isFault, Position at, string field, string message) =>
        (isFault ? Add : (Action<Position, string, string>)WarnOnce)(at, field, message);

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

    private void Keep(Position at, string text)
    {
        _found.Add((at, text));
        if (++Count % MostShown == 0)
            _found = [.. Shown()];
    }

    private IEnumerable<(Position At, string Text)> Shown() =>
        _found.OrderBy(fault => (fault.At.Line, fault.At.Column)).Take(MostShown);

    private BadInputException Report()
    {
        var lines = Shown().Select(fault => fault.Text);
        return new(string.Join('\n', Count > MostShown ? lines.Append($"There are {Count - MostShown} more faults.") : lines));
    }
}
