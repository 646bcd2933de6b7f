// The shell command that runs one variant on one file again. A column of the data has the words of
// the variant's commands, or only their `line` if an earlier release stored the results.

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
  if (!commands.convert) return [commandLine(commands.solve, file)];
  const converted = `"$converted"/${quoted(convertedName(input, commands.suffixes))}`;
  return [
    "converted=$(mktemp -d)",
    `${commandLine(commands.convert, file)} >${converted}`,
    commandLine(commands.solve, converted),
  ];
}

// Returns {text, notes}. The text is null if the results do not say how they were made.
function commandFor(column, input) {
  if (!column.commands && !column.line) {
    return {text: null, notes: ["The command is unknown: there is no sweep.json that names it."]};
  }
  const notes = [];
  const corpus = column.corpus ? quoted(column.corpus) : '"${CORPUS:?}"';
  const file = input.startsWith("/") ? quoted(input) : `${corpus}/${quoted(input)}`;
  if (!column.corpus) {
    notes.push(`Set CORPUS to the absolute path of the corpus ${column.corpusName}.`);
  }
  if (!column.commands) {
    notes.push(`Run it in the folder of ${column.configName}, with the program on the PATH.`);
    if (column.mayConvert) {
      notes.push("These results do not record conversions: see the config for this variant's.");
    }
    return {text: fromStoredLine(column.line, file), notes};
  }

  if (!column.folder) notes.push(`Set CONFIGS to the folder of ${column.configName}.`);
  else if (!column.folder.startsWith("/")) notes.push("Run it where the sweep was started.");
  const folder = column.folder ? quoted(column.folder.replace(/^-/, "./-")) : '"${CONFIGS:?}"';
  const steps = [`cd ${folder}`, ...stepsOf(column.commands, input, file)];
  return {text: `(${steps.join(" && ")})`, notes};
}

