"""Running a search in the smallest steps, to reach every way of pausing, splitting and going on."""

import pickle
import random

from miners.batch import Batch
from miners.steps import Results, StepLimits


def in_tiny_steps(search, seed=0, seconds=0.0):
    chance, tasks, batches, count = random.Random(seed), list(search.tasks()), [], 0
    while tasks:
        task = tasks.pop(chance.randrange(len(tasks)))
        if chance.random() < 0.3:
            task, *others = task.split()
            tasks += others
        step_result = search.step(pickle.loads(pickle.dumps(task)), StepLimits(0, False, seconds))
        tasks += [rest for rest in (*step_result.soon, *step_result.later) if not rest.is_seed]
        batches.append(step_result.batch)
        count += step_result.found
    results = Results(search, Batch.join(batches))
    assert count == len(results)
    return results
