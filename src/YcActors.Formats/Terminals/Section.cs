using System.Collections.Immutable;
using System.Text.Json;
using YcActors.Formats.Text;

namespace YcActors.Formats.Terminals;

/// <summary>
/// One object of a settings file. A value that is absent or faulty reads as null, so reading goes on to the next
/// fault. The keys that were asked for are the known ones, so no list of them can fall out of step.
/// </summary>
internal sealed class Section
{
    private readonly JsonItem _item;
    private readonly string _path;
    private readonly Faults _faults;
    private readonly List<string> _known = [];
    private readonly List<(string Key, string Example)> _required = [];

    private Section(JsonItem item, string path, Faults faults) => (_item, _path, _faults) = (item, path, faults);

    public static T? Read<T>(JsonItem item, string path, Faults faults, Func<Section, T?> read)
    {
        if (item.Kind != JsonValueKind.Object)
        {
            faults.Add(item.At, path, $"{item.Shown} cannot stand here. Write an object, in {{ }}.");
            return default;
        }

        var section = new Section(item, path, faults);
        var value = read(section);
        section.CheckKeys();
        return value;
    }

    public void Require(string key, string example) => _required.Add((key, example));

    public bool Has(string key) => _item[key] is not null && !IsNull(key);

    public bool IsNull(string key) => _item[key] is { Kind: JsonValueKind.Null };

    public void Fault(string key, string message) => _faults.Add((_item[key] ?? _item).At, PathOf(key), message);

    public string? Text(string key) => Value(
        key,
        "Write a name, in quotes.",
        item => item.Kind is JsonValueKind.String or JsonValueKind.Number && item.Text.Trim() is { Length: > 0 } text ? text : null);

    /// <param name="parse">Throws a <see cref="BadInputException"/> for text that it cannot read.</param>
    public T? Parsed<T>(string key, Func<string, T> parse, string advice = "Write a name, in quotes.")
    {
        try
        {
            var text = Value(key, advice, item => item.Kind == JsonValueKind.String ? item.Text : null);
            return text is null ? default : parse(text);
        }
        catch (BadInputException fault)
        {
            Fault(key, fault.Message);
            return default;
        }
    }

    /// <summary>For a key that cannot be read because of another's fault.</summary>
    public void Skip(string key) => Find(key);

    public ImmutableArray<string> Names(string key, int most) => [.. Value(
        key,
        $"Write a list of at most {most} names, each in quotes.",
        item => item.Kind == JsonValueKind.Array && item.Children.Count <= most
            && item.Children.All(name => name.Kind == JsonValueKind.String && name.Text.Trim().Length > 0)
                ? item.Children.Select(name => name.Text.Trim())
                : null) ?? []];

    public double? Number(string key, Bounds bounds) =>
        Value(key, bounds.Advice, item => item.Number is { } number && bounds.Contains(number) ? number : (double?)null);

    public TimeSpan? Seconds(string key, Bounds bounds) => Number(key, bounds) is { } seconds ? Durations.FromSeconds(seconds) : null;

    public bool? Flag(string key) =>
        Value(key, "Write true or false.", item => bool.TryParse(item.Text, out var flag) ? flag : (bool?)null);

    public T? Child<T>(string key, Func<Section, T?> read) => Find(key) is { } item ? Read(item, PathOf(key), _faults, read) : default;

    public ImmutableArray<T> List<T>(string key, Func<Section, T?> read, int most = int.MaxValue)
        where T : class
    {
        var items = Value(key, "Write a list, in [ ].", item => item.Kind == JsonValueKind.Array ? item.Children : null) ?? [];
        if (items.Count > most)
            Fault(key, $"There are {items.Count} {key}, and the most is {most}.");
        return [.. items.Select((item, index) => Read(item, $"{PathOf(key)}[{index}]", _faults, read)).OfType<T>()];
    }

    /// <summary>Reads an id, and refuses one that an earlier section of its kind has taken.</summary>
    public string? Id(Dictionary<string, Position> taken, string? fallback = null)
    {
        var (id, at) = (Text("id") ?? fallback, (_item["id"] ?? _item).At);
        if (id is null || taken.TryAdd(id, at))
            return id;
        Fault("id", $"{Printable.Quoted(id)} is already used on line {taken[id].Line}. Give each its own id.");
        return null;
    }

    private T? Value<T>(string key, string advice, Func<JsonItem, T?> convert)
    {
        if (Find(key) is not { } item)
            return default;
        var value = convert(item);
        if (value is null)
            Fault(key, $"{item.Shown} is not allowed. {advice}");
        return value;
    }

    private JsonItem? Find(string key)
    {
        _known.Add(key);
        return IsNull(key) ? null : _item[key];
    }

    private void CheckKeys()
    {
        var seen = new HashSet<string>();
        var meant = new HashSet<string?>();
        foreach (var member in _item.Children)
        {
            if (!seen.Add(member.Key))
            {
                _faults.Add(member.At, PathOf(member.Key), "This key is given twice. Keep one.");
            }
            else if (!_known.Contains(member.Key))
            {
                _faults.Add(member.At, PathOf(member.Key), $"{Printable.Quoted(member.Key)} is not a key here. {Spelling.Advice(member.Key, _known)}");
                meant.Add(Spelling.Nearest(member.Key, _known));
            }
        }

        foreach (var (key, example) in _required.Where(required => !meant.Contains(required.Key)))
        {
            if (_item[key] is null or { Kind: JsonValueKind.Null } or { Kind: JsonValueKind.Array, Children: [] })
                Fault(key, $"This is required. Write it as in \"{key}\": {example}");
        }
    }

    private string PathOf(string key) => _path == "" ? key : $"{_path}.{key}";
}
