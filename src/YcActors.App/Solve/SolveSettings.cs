using YcActors.Formats.JobLists;
using YcActors.Scheduling;

namespace YcActors.App.Solve;

/// <summary>What is the same for every file. <see cref="Crane"/> is a window with no jobs yet.</summary>
internal sealed record SolveSettings(JobListOptions Reading, Window Crane, TimeSpan Service, SearchOptions Search, TimeSpan TimeLimit);
