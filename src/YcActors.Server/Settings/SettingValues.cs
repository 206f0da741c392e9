using System.Collections.Immutable;
using YcActors.Formats;

namespace YcActors.Server.Settings;

/// <summary>The settings as they were given, each with where it came from, so that an error can point there.</summary>
internal sealed class SettingValues(ImmutableDictionary<string, (string Text, string Origin)> given)
{
    public static readonly SettingValues Defaults = new([]);

    public SettingValues With(Setting setting, string text, string? origin = null) => new(given.SetItem(setting.Name, (text, origin ?? setting.Flag)));

    public bool IsGiven(Setting setting) => given.ContainsKey(setting.Name);

    /// <summary>The value, or the type's default for a setting that has none and was not given.</summary>
    public T? Optional<T>(Setting<T> setting) => IsGiven(setting) || setting.Default is not null ? Get(setting) : default;

    public T Get<T>(Setting<T> setting)
    {
        var (text, origin) = given.TryGetValue(setting.Name, out var value)
            ? value
            : (setting.Default ?? throw new BadInputException($"{setting.Flag} is missing. Give the flag, set {setting.Variable}, or put \"{setting.Key}\" in the settings file."), setting.Flag);
        try
        {
            return setting.Parse(text);
        }
        catch (BadInputException fault)
        {
            throw new BadInputException($"{origin}: {fault.Message}");
        }
    }
}
