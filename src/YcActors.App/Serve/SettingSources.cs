using System.Collections;
using System.CommandLine;
using System.Text.Json;
using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Server.Settings;

namespace YcActors.App.Serve;

/// <summary>Gathers settings from a file, then the environment, then flags. The later source wins, and no misspelt name passes in silence.</summary>
internal sealed class SettingSources(IReadOnlyList<Setting> settings)
{
    private const string UsualFile = "config/serve.json";
    private const string FileVariable = "YC_SETTINGS";

    private readonly Option<string> _file = new("--settings") { Description = $"A JSON file of these settings. [default: {UsualFile}, if there is one]", HelpName = "file" };

    private readonly Dictionary<Setting, Option> _flags =
        settings.Where(setting => setting.HasFlag).ToDictionary(setting => setting, FlagOf);

    /// <param name="only">For a command that needs a few of the settings, but reads the same file as serve.</param>
    public void AddFlagsTo(Command command, params Setting[] only)
    {
        foreach (var flag in (only is [] ? _flags.Values : only.Select(setting => _flags[setting])).Append(_file))
            command.Add(flag);
    }

    public SettingValues Read(ParseResult parse, IDictionary environment, Action<string> warn)
    {
        var file = parse.GetValue(_file) ?? environment[FileVariable] as string ?? (File.Exists(UsualFile) ? UsualFile : null);
        var values = WithEnvironment(file is null ? SettingValues.Defaults : ReadFile(file), environment, warn);
        return _flags.Aggregate(values, (sofar, flag) => parse.GetResult(flag.Value) is { Implicit: false } given
            ? sofar.With(flag.Key, $"{given.GetValueOrDefault<object>()}")
            : sofar);
    }

    private static Option FlagOf(Setting setting)
    {
        Option flag = setting.IsSwitch ? new Option<bool>(setting.Flag) : new Option<string>(setting.Flag);
        flag.Description = setting.Description + (setting.Default is null ? "" : $" [default: {setting.Default}]");
        return flag;
    }

    private SettingValues ReadFile(string path)
    {
        var (faults, values) = (new Faults(path), SettingValues.Defaults);
        var root = JsonText.Parse(InputFile.ReadText(path), faults);
        if (root.Kind != JsonValueKind.Object)
            throw faults.Fatal(root.At, "The settings must be one JSON object.");

        foreach (var item in root.Children.Where(item => item.Kind != JsonValueKind.Null))
        {
            if (settings.FirstOrDefault(setting => setting.Key == item.Key) is not { } setting)
                faults.Add(item.At, item.Key, $"There is no such setting. {Spelling.Advice(item.Key, [.. settings.Select(known => known.Key)])}");
            else if (values.IsGiven(setting))
                faults.Add(item.At, item.Key, "This is given twice. Remove one.");
            else if (item.Kind == JsonValueKind.Object)
                faults.Add(item.At, item.Key, "Write a value or a list of values, not an object.");
            else
                values = values.With(setting, TextOf(item), $"{path}, line {item.At.Line}, {item.Key}");
        }

        faults.ThrowIfAny();
        return values;
    }

    private static string TextOf(JsonItem item) => item.Kind == JsonValueKind.Array ? string.Join(',', item.Children.Select(child => child.Text)) : item.Text;

    private SettingValues WithEnvironment(SettingValues values, IDictionary environment, Action<string> warn)
    {
        foreach (var name in environment.Keys.Cast<string>().Where(name => name.StartsWith("YC_", StringComparison.Ordinal) && name != FileVariable).Order())
        {
            // Other programs may set such variables too, as Kubernetes does for a service named yc, so a stranger is no error.
            if (settings.FirstOrDefault(setting => setting.Variable == name) is not { } setting)
                warn($"{Printable.Of(name)} is not a setting of serve, and has no effect. {Suggestion(name)}".TrimEnd());
            else if (environment[name] is string { Length: > 0 } text)
                values = values.With(setting, text, name);
        }

        return values;
    }

    private string Suggestion(string variable) =>
        Spelling.Nearest(variable[3..], settings.Select(setting => setting.Variable[3..])) is { } nearest ? $"Did you mean YC_{nearest}?" : "";
}
