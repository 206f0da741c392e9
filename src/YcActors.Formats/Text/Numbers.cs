using System.Globalization;

namespace YcActors.Formats.Text;

/// <summary>Numbers as programs write them, whatever the machine's locale.</summary>
internal static class Numbers
{
    public static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    /// <summary>At most three decimals: a millisecond, where the number is seconds.</summary>
    public static string Format(double number) => (Math.Round(number, 3) + 0.0).ToString("0.###", CultureInfo.InvariantCulture);
}

/// <summary>The numbers that a field allows.</summary>
internal readonly record struct Bounds(double Least, double Most, bool Whole = false)
{
    public string Advice => $"Write a {(Whole ? "whole " : "")}number from {Numbers.Format(Least)} to {Numbers.Format(Most)}.";

    public bool Contains(double number) => number >= Least && number <= Most && (!Whole || double.IsInteger(number));
}
