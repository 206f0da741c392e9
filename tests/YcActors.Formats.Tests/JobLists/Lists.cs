using System.Collections.Immutable;
using System.Text;
using YcActors.Formats.JobLists;

namespace YcActors.Formats.Tests.JobLists;

/// <summary>Reads job lists that tests write out in full.</summary>
internal static class Lists
{
    public static ImmutableArray<ListedJob> Read(string text, JobListOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static ImmutableArray<ListedJob> Read(byte[] bytes, JobListOptions? options = null) => JobListFile.Parse(bytes, "jobs", options ?? new());

    public static string[] FaultsOf(string text, JobListOptions? options = null) =>
        Assert.Throws<BadInputException>(() => Read(text, options)).Message.Split('\n');

    public static List<string> WarningsOf(string text)
    {
        var warnings = new List<string>();
        Read(text, new() { Warn = warnings.Add });
        return warnings;
    }

    /// <summary>A list with these arrivals, which are separated by bars.</summary>
    public static string Arriving(string arrivals, char separator = '\t') => string.Join(
        '\n', arrivals.Split('|').Select((arrival, index) => $"J{index}{separator}\"{arrival}\"{separator}1").Prepend($"id{separator}arrival{separator}slot"));

    public static IEnumerable<double> Arrivals(this IEnumerable<ListedJob> jobs) => jobs.Select(job => job.Arrival.TotalSeconds);
}
