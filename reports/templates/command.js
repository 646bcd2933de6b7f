// The shell command that runs one variant on one file again. harness/report/commands.c gives the
// variant's `commands`. They have the words of `solve`, or only its `line` if an earlier release
// stored the results.

function quoted(text) {
  return /^[\w+\/.,:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

// `file` is already shell code.
function commandLine(words, file) {
  const wordFor = word => {
    if (!word.includes("{file}")) return quoted(word);
    return word.split("{file}").map(part => part && quoted(part)).join(file);
  };
  return words.map(wordFor).join(" ");
}

// In a stored line, {file} is a word of its own, or else it stands between single quotes.
function fromStoredLine(line, file) {
  const quotedOrFile = /\\'|'[^']*'|\{file\}/g;
  return line.replace(quotedOrFile,
    part => part === "{file}" ? file : part.split("{file}").join(`'${file}'`));
}

// The name that the harness gives a converted file.
function convertedName(input, suffixes) {
  const name = input.split("/").pop().replace(/\.gz$/, "");
  const isAccepted = !suffixes.length || suffixes.some(suffix => name.endsWith(suffix));
  return isAccepted ? name : name + suffixes[0];
}

function stepsOf(commands, input, file) {
  const solve = given =>
    commands.solve ? commandLine(commands.solve, given) : fromStoredLine(commands.line, given);
  if (!commands.convert) return [solve(file)];
  const converted = `"$converted"/${quoted(convertedName(input, commands.suffixes))}`;
  return [
    "converted=$(mktemp -d)",
    `${commandLine(commands.convert, file)} >${converted}`,
    solve(converted),
  ];
}

// What a reader has to do before the command can run.
function notesOn(commands) {
  const notes = [];
  if (!commands.corpus) {
    notes.push(`Set CORPUS to the absolute path of the corpus ${commands.corpusName}.`);
  }
  if (!commands.solve) {
    notes.push(`Run it in the folder of ${commands.configName}, with the program on the PATH.`);
  } else if (!commands.folder) {
    notes.push(`Set CONFIGS to the folder of ${commands.configName}.`);
  } else if (!commands.folder.startsWith("/")) {
    notes.push("Run it where the sweep was started.");
  }
  if (commands.mayConvert) notes.push("Any conversion is left out: see the config for it.");
  return notes;
}

// Returns {text, notes}. The text is null if the results do not say how they were made.
function commandFor(commands, input) {
  if (!commands.solve && !commands.line) {
    return {text: null, notes: ["The command is unknown: there is no sweep.json that names it."]};
  }
  const corpus = commands.corpus ? quoted(commands.corpus) : '"${CORPUS:?}"';
  const file = input.startsWith("/") ? quoted(input) : `${corpus}/${quoted(input)}`;
  const steps = stepsOf(commands, input, file);
  if (commands.solve) {
    const folder = commands.folder.replace(/^-/, "./-");
    steps.unshift(`cd ${folder ? quoted(folder) : '"${CONFIGS:?}"'}`);
  }
  return {text: `(${steps.join(" && ")})`, notes: notesOn(commands)};
}

