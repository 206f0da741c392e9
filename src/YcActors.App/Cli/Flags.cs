using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.App.Cli;

internal enum OutputFormat { Table, Json, Csv }

/// <summary>The kinds of flag that commands share.</summary>
internal static class Flags
{
    public static Flag<TimeSpan> Duration(string name, string description, string? byDefault = null) =>
        new(name, description, byDefault, text => ParseDuration(text, "")) { HelpName = "duration" };

    /// <summary>A duration, or null for <c>off</c>.</summary>
    public static Flag<TimeSpan?> DurationOrOff(string name, string description, string? byDefault = null) =>
        new(name, description, byDefault, ParseDurationOrOff) { HelpName = "duration|off" };

    public static Flag<double> Number(string name, string description, Bounds bounds, string? byDefault = null) =>
        new(name, description, byDefault, text => ParseNumber(text, bounds)) { HelpName = "number" };

    public static Flag<int> WholeNumber(string name, string description, Bounds bounds, string? byDefault = null) =>
        new(name, description, byDefault, text => (int)ParseNumber(text, bounds with { Whole = true })) { HelpName = "number" };

    public static Flag<T> Choice<T>(string name, string description, IReadOnlyList<(string Name, T Value)> choices, string? byDefault = null) =>
        new(name, description, byDefault, text => Choices.Choose(text, choices))
        {
            HelpName = string.Join('|', choices.Select(choice => choice.Name)),
        };

    public static Flag<OutputFormat> Format() => Choice(
        "--format", "How to print the result.", [("table", OutputFormat.Table), ("json", OutputFormat.Json), ("csv", OutputFormat.Csv)], "table");

    public static Flag<PositionPattern?> Positions() =>
        new("--positions", $"How a place is written, such as '{PositionPattern.Example}'.", null, ParsePattern)
        {
            HelpName = "pattern",
        };

    private static PositionPattern? ParsePattern(string text) => PositionPattern.Of(text) is var pattern
        && pattern.Refusal is { } refusal ? throw new BadInputException(refusal.Reason) : pattern.State;

    private static TimeSpan ParseDuration(string text, string alternative) =>
        Durations.Parse(text) ?? throw NotAllowed(text, Durations.Advice + alternative);

    private static TimeSpan? ParseDurationOrOff(string text) =>
        text.Equals("off", StringComparison.OrdinalIgnoreCase) ? null : ParseDuration(text, " Or write off.");

    private static double ParseNumber(string text, Bounds bounds) =>
        Numbers.Parse(text) is { } number && bounds.Contains(number) ? number : throw NotAllowed(text, bounds.Advice);

    private static BadInputException NotAllowed(string text, string advice) => new($"{Printable.Quoted(text)} is not allowed. {advice}");
}
