using System.Collections.Immutable;
using System.Globalization;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Simulation.Studies;

namespace YcActors.App.Simulate;

/// <summary><c>yc simulate --cranes</c>: the same trucks, with fleets of several sizes.</summary>
internal static class FleetComparison
{
    private const int MostSizes = 30;
    private const int MostCranes = 1000;

    public static Flag<ImmutableArray<int>> NewFlag() => new(
        "--cranes", "Compare fleets of these sizes, such as 9-13 or 8,10,12, by default under rbta alone.", null, Parse)
    {
        HelpName = "sizes",
    };

    public static List<StudyResult> Run(
        Study study, ImmutableArray<int> sizes, Action<double> progress, CancellationToken stop)
    {
        List<Study> fleets = [.. sizes.Select(size => study.With(size)
            ?? throw new BadInputException($"--cranes: The rows have no room for {size} cranes. Ask for fewer."))];
        return [.. fleets.Select((fleet, index) => fleet.Run(share => progress((index + share) / fleets.Count), stop))];
    }

    public static void Write(List<StudyResult> fleets, OutputFormat format, TextWriter output)
    {
        var lines =
            fleets.SelectMany(fleet => fleet.Policies, (fleet, policy) => (fleet.Study.Terminal.Cranes.Length, policy));
        if (format == OutputFormat.Json)
        {
            JsonLine.Write(output, json => json.WriteObjects("fleets", [.. lines], line =>
            {
                json.WriteNumber("cranes", line.Length);
                json.WriteString("policy", line.policy.Policy.Name);
                foreach (var (name, _, value) in Figures(line.policy))
                    json.WriteNumber(name, value);
            }));
            return;
        }

        var names = Figures(fleets[0].Policies[0])
            .Select(figure => format == OutputFormat.Csv ? figure.Name : figure.Title);
        var table = new ResultTable(["cranes", "policy", .. names]);
        foreach (var (cranes, policy) in lines)
            table.Add([cranes, policy.Policy.Name, .. Figures(policy).Select(figure => (object)figure.Value)]);
        if (format == OutputFormat.Csv)
            table.WriteCsv(output);
        else
            table.WriteText(output);
    }

    private static (string Name, string Title, double Value)[] Figures(PolicyResult policy) =>
    [
        ("meanWaitSeconds", "mean wait s", Math.Round(policy.MeanWait.Mean, 1)),
        ("p95WaitSeconds", "p95 s", Math.Round(policy.P95Wait.Mean)),
        ("maxWaitSeconds", "worst s", Math.Round(policy.WorstOfAllRuns)),
        ("utilisation", "busy share", Math.Round(policy.Utilisation.Mean, 2)),
        ("transfers", "transfers", Math.Round(policy.Transfers.Mean, 1)),
        ("unserved", "unserved", policy.Unserved),
    ];

    private static ImmutableArray<int> Parse(string text)
    {
        BadInputException Fault() => new(
            $"{Printable.Quoted(text)} is not allowed. "
            + $"Write up to {MostSizes} sizes from 1 to {MostCranes}, as in 9-13 or 8,10,12.");
        int Size(string number) =>
            int.TryParse(number.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var size)
                && size is >= 1 and <= MostCranes
                ? size
                : throw Fault();

        ImmutableArray<int> sizes = [.. text.Split(',').SelectMany(part => part.Split('-').Select(Size).ToList() switch
        {
            [var one] => [one],
            [var least, var most] when least <= most => Enumerable.Range(least, most - least + 1),
            _ => throw Fault(),
        }).Distinct().Order()];
        return sizes.Length <= MostSizes ? sizes : throw Fault();
    }
}
