using System.Globalization;
using YcActors.Simulation.Studies;

namespace YcActors.App.Cli;

/// <summary>A figure in a table for people, with its margin if it has one.</summary>
internal sealed record Shown(Estimate Value, int Decimals)
{
    public Shown(double value, int decimals)
        : this(new Estimate(value, null), decimals)
    {
    }

    public override string ToString() => Text(Value.Mean) + (Value.Margin is { } margin ? " ± " + Text(margin) : "");

    private string Text(double number) =>
        (Math.Round(number, Decimals) + 0.0).ToString($"F{Decimals}", CultureInfo.InvariantCulture);
}
