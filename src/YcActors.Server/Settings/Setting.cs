using System.Text.Json;

namespace YcActors.Server.Settings;

/// <summary>One setting of <c>serve</c>, under its three names: <c>--log-level</c>, <c>YC_LOG_LEVEL</c> and <c>logLevel</c>.</summary>
internal abstract record Setting(string Name, string Description, string? Default)
{
    public string Flag => $"--{Name}";

    public string Variable => $"YC_{Name.Replace('-', '_').ToUpperInvariant()}";

    public string Key => JsonNamingPolicy.CamelCase.ConvertName(string.Concat(Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..])));

    /// <summary>False for a secret that has no flag, because any user of the machine can read a command line.</summary>
    public bool HasFlag { get; init; } = true;

    /// <summary>Whether its flag alone means "true".</summary>
    public bool IsSwitch { get; init; }

    /// <summary>A setting that is off unless it is given.</summary>
    public static Setting<bool> Switch(string name, string description) => new(
        name,
        description,
        null,
        text => bool.TryParse(text, out var on) ? on : throw new Formats.BadInputException("Write true or false."))
    {
        IsSwitch = true,
    };
}

/// <summary><paramref name="Parse"/> throws a <see cref="Formats.BadInputException"/> for text that it cannot read.</summary>
internal sealed record Setting<T>(string Name, string Description, string? Default, Func<string, T> Parse) : Setting(Name, Description, Default);
