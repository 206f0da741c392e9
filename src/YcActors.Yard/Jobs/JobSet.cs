using System.Collections;
using System.Collections.Immutable;

namespace YcActors.Yard.Jobs;

/// <summary>Jobs in the order of their ids, so that every run meets them in the same order.</summary>
internal sealed class JobSet : IReadOnlyCollection<YardJob>
{
    public static readonly JobSet Empty = new([]);

    private readonly ImmutableArray<YardJob> _jobs;

    private JobSet(ImmutableArray<YardJob> jobs) => _jobs = jobs;

    public int Count => _jobs.Length;

    public YardJob? Find(string? id) => id is not null && IndexOf(id) is >= 0 and var index ? _jobs[index] : null;

    public JobSet With(YardJob job) =>
        new(IndexOf(job.Id) is var index && index >= 0 ? _jobs.SetItem(index, job) : _jobs.Insert(~index, job));

    public JobSet Without(string id) => IndexOf(id) is >= 0 and var index ? new(_jobs.RemoveAt(index)) : this;

    /// <summary>Returns this same set when <paramref name="change"/> returns every job as it was.</summary>
    public JobSet Map(Func<YardJob, YardJob> change)
    {
        ImmutableArray<YardJob>.Builder? changed = null;
        for (var index = 0; index < _jobs.Length; index++)
        {
            var job = change(_jobs[index]);
            if (!ReferenceEquals(job, _jobs[index]))
                (changed ??= _jobs.ToBuilder())[index] = job;
        }

        return changed is null ? this : new(changed.MoveToImmutable());
    }

    /// <summary>The jobs that <paramref name="earlier"/> lacks or has otherwise, and the ids that only it has.</summary>
    public (ImmutableArray<YardJob> Changed, ImmutableArray<string> Gone) Since(JobSet earlier)
    {
        if (ReferenceEquals(this, earlier))
            return ([], []);

        var changed = ImmutableArray.CreateBuilder<YardJob>();
        var gone = ImmutableArray.CreateBuilder<string>();
        var old = earlier._jobs.AsSpan();
        foreach (var job in _jobs)
        {
            for (; !old.IsEmpty && string.CompareOrdinal(old[0].Id, job.Id) < 0; old = old[1..])
                gone.Add(old[0].Id);
            var known = !old.IsEmpty && old[0].Id == job.Id;
            if (!known || old[0] != job)
                changed.Add(job);
            old = known ? old[1..] : old;
        }

        foreach (var job in old)
            gone.Add(job.Id);
        return (changed.ToImmutable(), gone.ToImmutable());
    }

    public ImmutableArray<YardJob>.Enumerator GetEnumerator() => _jobs.GetEnumerator();

    IEnumerator<YardJob> IEnumerable<YardJob>.GetEnumerator() => ((IEnumerable<YardJob>)_jobs).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable)_jobs).GetEnumerator();

    private int IndexOf(string id) => _jobs.AsSpan().BinarySearch(new ById(id));

    private readonly record struct ById(string Id) : IComparable<YardJob>
    {
        public int CompareTo(YardJob? other) => string.CompareOrdinal(Id, other?.Id);
    }
}
