"""A small FastAPI service, written as its tutorial would. It prints its port, and publishes /openapi.json."""

import socket
from typing import Dict, List, Optional

import uvicorn
from fastapi import Depends, FastAPI, File, Form, HTTPException, Query, Response, UploadFile
from fastapi.security import OAuth2PasswordRequestForm
from pydantic import BaseModel

app = FastAPI()


class Draft(BaseModel):
    title: str
    done: bool = False


class Change(BaseModel):
    title: Optional[str] = None
    done: Optional[bool] = None


class Note(BaseModel):
    id: int
    title: str
    done: bool


class Token(BaseModel):
    access_token: str


class Stored(BaseModel):
    name: str
    tags: List[str]


class Png(Response):
    media_type = "image/png"


notes: Dict[int, Note] = {}
files: Dict[str, bytes] = {}


@app.post("/token")
def log_in(form: OAuth2PasswordRequestForm = Depends()) -> Token:
    if form.password != "p&ss word":
        raise HTTPException(401)
    return Token(access_token=f"for-{form.username}")


@app.get("/notes/")
def list_notes(ids: List[int] = Query([])) -> List[Note]:
    return [note for note in notes.values() if not ids or note.id in ids]


@app.post("/notes/", status_code=201)
def add_note(draft: Draft) -> Note:
    note = Note(id=max(notes, default=0) + 1, **draft.dict())
    notes[note.id] = note
    return note


@app.get("/notes/{note_id}")
def read_note(note_id: int) -> Note:
    if note_id not in notes:
        raise HTTPException(404)
    return notes[note_id]


@app.patch("/notes/{note_id}")
def change_note(note_id: int, change: Change) -> Note:
    notes[note_id] = read_note(note_id).copy(update=change.dict(exclude_unset=True))
    return notes[note_id]


@app.delete("/notes/{note_id}", status_code=204)
def remove_note(note_id: int):
    del notes[note_id]


@app.post("/files")
async def upload(file: UploadFile = File(), tags: List[str] = Form()) -> Stored:
    files[file.filename] = await file.read()
    return Stored(name=file.filename, tags=tags)


@app.get("/files/{name}", response_class=Png)
def download(name: str):
    return Png(files[name])


listener = socket.create_server(("127.0.0.1", 0))
print(listener.getsockname()[1], flush=True)
uvicorn.Server(uvicorn.Config(app, log_level="warning")).run([listener])
